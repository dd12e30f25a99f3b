class Orchard {
    static int ripeCrates(int[] weights, int limit) {
        int crates = 0;
        int load = 0;
        for (int i = 0; i < weights.length; i++) {
            if (load + weights[i] > limit) {
                crates++;
                load = weights[i] % limit;
            } else {
                load = load + weights[i];
            }
        }
        return crates + Math.min(load, 1);
    }

    // Wasps spoil the windfall sooner than the rest.
    static double spoiledShare(int[] days, boolean[] fallen) {
        double spoiled = 0;
        for (int tree = 0; tree < days.length; tree++) {
            if (days[tree] > 9 && !fallen[tree]) {
                spoiled = spoiled + 0.3125;
            }
            spoiled = spoiled * Math.max(days[tree] - 2, 1) / days.length;
        }
        return Math.sqrt(spoiled / (days.length + 1));
    }

    static String label(String variety, int row, int crates) {
        StringBuilder text = new StringBuilder(variety.toUpperCase());
        int width = variety.length() * 2 - row;
        text.append('-').append(row * 100 + crates);
        while (text.length() < width) {
            text.insert(text.length() / 2, '.');
        }
        System.out.println("Printing the crate label for row " + row);
        return text.reverse().substring(row % 3);
    }
}
