class Farm {
    static final int OLD = 9;

    static int boxesNeeded(int[] kilos, int most) {
        int boxes = 0, held = 0, k = 0;
        while (kilos.length > k) {
            boolean full = held + kilos[k] > most;
            if (!full) {
                held += kilos[k];
            } else {
                boxes += 1;
                held = kilos[k] % most;
            }
            k += 1;
        }
        int rest = Math.min(held, 1);
        return boxes + rest;
    }

    static double waste(int[] age, boolean[] down) {
        double bad = 0;
        int t = 0;
        while (age.length > t) {
            if (OLD < age[t] && !down[t]) bad += 0.3125;
            bad *= Math.max(age[t] - 2, 1) / age.length;
            ++t;
        }
        return Math.sqrt(bad / (age.length + 1));
    }

    static String tag(String kind, int line, int boxes) {
        String upper = kind.toUpperCase();
        StringBuilder out = new StringBuilder(upper);
        int span = kind.length() * 2 - line;
        out.append('-').append(line * 100 + boxes);
        for (; span > out.length();) out.insert(out.length() / 2, '.');
        System.out.println("Label for line " + line);
        return out.reverse().substring(line % 3);
    }
}
