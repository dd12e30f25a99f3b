// Programming 1, assignment 3: bike hire
// Name: Elif Demir

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Scanner;

public class BikeHire {
    record Trip(String rider, String from, String to, int start, int minutes) {}

    // Provided: reads lines such as "kim,Harbour,Museum,08:15,42".
    static List<Trip> readTrips(Scanner in) {
        List<Trip> trips = new ArrayList<>();
        while (in.hasNextLine()) {
            String[] field = in.nextLine().trim().split("[,:]");
            if (field.length == 6) {
                int start = Integer.parseInt(field[3]) * 60 + Integer.parseInt(field[4]);
                trips.add(new Trip(field[0], field[1], field[2], start, Integer.parseInt(field[5])));
            }
        }
        return trips;
    }

    public static void main(String[] args) {
        report(readTrips(new Scanner(System.in)));
    }

    private static class Tally implements Comparable<Tally> {
        final String key;
        int value;

        Tally(String key) {
            this.key = key;
        }

        @Override
        public int compareTo(Tally other) {
            return value != other.value ? other.value - value : key.compareTo(other.key);
        }
    }

    private static Tally lookUp(List<Tally> table, String key) {
        for (Tally row : table) {
            if (row.key.equals(key)) {
                return row;
            }
        }
        Tally fresh = new Tally(key);
        table.add(fresh);
        return fresh;
    }

    private static void billing(List<Trip> log, StringBuilder out) {
        List<Tally> blocks = new ArrayList<>();
        for (Trip t : log) {
            int started = (int) Math.ceil(t.minutes() / 30.0);
            lookUp(blocks, t.rider()).value += Math.max(started - 1, 0);
        }
        Collections.sort(blocks);
        for (Tally row : blocks) {
            boolean capped = row.value > 8;
            out.append(row.key).append(" owes ").append(capped ? 12.0 : row.value * 1.5);
            out.append(capped ? " (capped)\n" : "\n");
        }
    }

    private static void rebalancing(List<Trip> log, StringBuilder out) {
        List<Tally> racks = new ArrayList<>();
        for (Trip t : log) {
            lookUp(racks, t.from()).value--;
            lookUp(racks, t.to()).value++;
        }
        racks.removeIf(row -> row.value == 0);
        Collections.sort(racks);
        for (Tally row : racks) {
            out.append(row.value > 0 ? "collect " : "deliver ").append(Math.abs(row.value));
            out.append(" at ").append(row.key).append('\n');
        }
    }

    // Two sorted lists, walked like the merge step of merge sort.
    private static void rushHour(List<Trip> log, StringBuilder out) {
        int n = log.size();
        int[] starts = new int[n];
        int[] ends = new int[n];
        for (int k = 0; k < n; k++) {
            starts[k] = log.get(k).start();
            ends[k] = starts[k] + log.get(k).minutes();
        }
        Arrays.sort(starts);
        Arrays.sort(ends);
        int returned = 0;
        int record = 0;
        int at = 0;
        for (int taken = 1; taken <= n; taken++) {
            while (returned < n && ends[returned] <= starts[taken - 1]) {
                returned++;
            }
            if (taken - returned > record) {
                record = taken - returned;
                at = starts[taken - 1];
            }
        }
        out.append(record).append(" out at ").append(at / 60).append('h').append(at % 60);
    }

    static void report(List<Trip> trips) {
        StringBuilder out = new StringBuilder();
        billing(trips, out);
        rebalancing(trips, out);
        rushHour(trips, out);
        System.out.println(out);
    }
}
