// Programming 1, assignment 3: bike hire
// Name: Imani Clarke

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.PriorityQueue;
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

    static void report(List<Trip> trips) {
        PriorityQueue<int[]> pq = new PriorityQueue<>((p, q) -> p[0] == q[0] ? p[1] - q[1] : p[0] - q[0]);
        HashMap<String, int[]> accounts = new HashMap<>();
        HashMap<String, int[]> moves = new HashMap<>();
        for (Trip t : trips) {
            pq.offer(new int[] {t.start(), +1});
            pq.offer(new int[] {t.start() + t.minutes(), -1});
            slot(moves, t.from())[0] += 1;
            slot(moves, t.to())[1] += 1;
            int[] acc = slot(accounts, t.rider());
            acc[0] += 1;
            for (int used = 30; used < t.minutes() && acc[1] < 1200; used += 30) {
                acc[1] += 150;
            }
        }

        banner("riders");
        accounts.forEach((name, acc) -> {
            String plural = acc[0] == 1 ? " trip, " : " trips, ";
            System.out.println(column(name) + acc[0] + plural + acc[1] / 100f);
        });

        banner("stations");
        moves.forEach((name, flow) -> {
            switch (Integer.signum(flow[1] - flow[0])) {
                case 1 -> System.out.println(column(name) + "+".repeat(flow[1] - flow[0]));
                case -1 -> System.out.println(column(name) + "-".repeat(flow[0] - flow[1]));
                default -> { }
            }
        });

        banner("peak");
        int[] result = {0, 0};
        for (int level = 0; !pq.isEmpty(); ) {
            int[] e = pq.poll();
            level += e[1];
            result = level > result[1] ? new int[] {e[0], level} : result;
        }
        System.out.println(column(java.time.LocalTime.ofSecondOfDay(result[0] * 60L).toString()) + result[1]);
    }

    static int[] slot(HashMap<String, int[]> map, String name) {
        map.putIfAbsent(name, new int[2]);
        return map.get(name);
    }

    static String column(String text) {
        return String.format("%-14s", text);
    }

    static void banner(String title) {
        System.out.println();
        System.out.println(title.toUpperCase());
        System.out.println("~".repeat(title.length()));
    }
}
