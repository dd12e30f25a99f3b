class Farm {
    static String tag(String kind, int line, int boxes) {
        int span = kind.length() * 2 - line;
        StringBuilder out = new StringBuilder(kind.toUpperCase());
        out.append('-').append(line * 100 + boxes);
        System.out.println("Label for line " + line);
        while (out.length() < span) {
            out.insert(out.length() / 2, '.');
        }
        return out.reverse().substring(line % 3);
    }

    static int boxesNeeded(int[] kilos, int most) {
        int held = 0;
        int boxes = 0;
        for (int k = 0; k < kilos.length; k++) {
            if (held + kilos[k] > most) {
                held = kilos[k] % most;
                boxes++;
            } else {
                held = held + kilos[k];
            }
        }
        return boxes + Math.min(held, 1);
    }

    static double waste(int[] age, boolean[] down) {
        double bad = 0;
        for (int t = 0; t < age.length; t++) {
            if (age[t] > 9 && !down[t]) {
                bad = bad + 0.31;
            }
            bad = bad * Math.max(age[t] - 2, 1) / age.length;
        }
        return Math.sqrt(bad / (age.length + 1));
    }
}
