class Harvest {
    static int ripeCrates(int[] weights, int limit) {
        java.util.Deque<Integer> open = new java.util.ArrayDeque<>();
        open.push(0);
        for (int weight : weights) {
            int top = open.pop();
            open.push(top + weight <= limit ? top + weight : top);
            if (top + weight > limit) open.push(weight);
        }
        return open.size();
    }

    static double spoiledShare(int[] days, boolean[] fallen) {
        long count = java.util.stream.IntStream.range(0, days.length).filter(i -> days[i] >= 10 || fallen[i]).count();
        return days.length == 0 ? 0.0 : (double) count / days.length;
    }

    static String label(String variety, int row, int crates) {
        String head = String.format("%s-%d%02d", variety, row, crates);
        return head + ".".repeat(Math.max(0, 2 * variety.length() - head.length()));
    }
}
