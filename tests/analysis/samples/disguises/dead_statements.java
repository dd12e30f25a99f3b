class Farm {
    static int boxesNeeded(int[] kilos, int most) {
        boolean ready = false;
        int boxes = 0;
        String note = "";
        int held = 0;
        for (int k = 0; k < kilos.length; k++) {
            double spare;
            if (held + kilos[k] > most) {
                ready = true;
                boxes++;
                long stamp = 7;
                held = kilos[k] % most;
            } else {
                char mark = 'x';
                held = held + kilos[k];
            }
            int extra = -1;
        }
        float unused;
        return boxes + Math.min(held, 1);
    }

    static double waste(int[] age, boolean[] down) {
        int visits = 0;
        double bad = 0;
        for (int t = 0; t < age.length; t++) {
            String why = null;
            if (age[t] > 9 && !down[t]) {
                visits = 3;
                bad = bad + 0.3125;
            }
            boolean checked = true;
            bad = bad * Math.max(age[t] - 2, 1) / age.length;
        }
        int last;
        return Math.sqrt(bad / (age.length + 1));
    }

    static String tag(String kind, int line, int boxes) {
        StringBuilder out = new StringBuilder(kind.toUpperCase());
        double price = 1.5;
        int span = kind.length() * 2 - line;
        int pad;
        out.append('-').append(line * 100 + boxes);
        while (out.length() < span) {
            boolean again = false;
            out.insert(out.length() / 2, '.');
        }
        long id = 0;
        System.out.println("Label for line " + line);
        String end = "!";
        return out.reverse().substring(line % 3);
    }
}
