// Programming 1, assignment 3: bike hire
// Name: Grace Liu

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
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
        PriorityQueue<int[]> events = new PriorityQueue<>((p, q) -> p[0] == q[0] ? p[1] - q[1] : p[0] - q[0]);
        HashMap<String, int[]> usage = new HashMap<>();
        HashMap<String, int[]> traffic = new HashMap<>();
        Iterator<Trip> cursor = trips.iterator();
        while (cursor.hasNext()) {
            Trip next = cursor.next();
            events.offer(new int[] {next.start(), +1});
            events.offer(new int[] {next.start() + next.minutes(), -1});
            counters(traffic, next.from())[0] += 1;
            counters(traffic, next.to())[1] += 1;
            int[] mine = counters(usage, next.rider());
            mine[0] += 1;
            for (int mark = 30; mark < next.minutes() && mine[1] < 1200; mark += 30) {
                mine[1] += 150;
            }
        }

        banner("riders");
        usage.forEach((name, mine) -> {
            String plural = mine[0] == 1 ? " trip, " : " trips, ";
            System.out.println(pad(name) + mine[0] + plural + mine[1] / 100f);
        });

        banner("stations");
        traffic.forEach((name, flow) -> {
            switch (Integer.signum(flow[1] - flow[0])) {
                case 1 -> System.out.println(pad(name) + "+".repeat(flow[1] - flow[0]));
                case -1 -> System.out.println(pad(name) + "-".repeat(flow[0] - flow[1]));
                default -> { }
            }
        });

        // returns sort first, otherwise the 9 o'clock bike is counted twise
        banner("high tide");
        int[] highest = {0, 0};
        for (int level = 0; !events.isEmpty(); ) {
            int[] event = events.poll();
            level += event[1];
            highest = level > highest[1] ? new int[] {event[0], level} : highest;
        }
        System.out.println(pad(java.time.LocalTime.ofSecondOfDay(highest[0] * 60L).toString()) + highest[1]);
    }

    static int[] counters(HashMap<String, int[]> map, String name) {
        map.putIfAbsent(name, new int[2]);
        return map.get(name);
    }

    static String pad(String text) {
        do {
            text += ".";
        } while (text.length() < 14);
        return text;
    }

    static void banner(String title) {
        System.out.println();
        System.out.println(title.toUpperCase());
        System.out.println("~".repeat(title.length()));
    }
}
