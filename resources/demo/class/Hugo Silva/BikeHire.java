// Programming 1, assignment 3: bike hire
// Name: Hugo Silva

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
        PriorityQueue<int[]> queue = new PriorityQueue<>((p, q) -> p[0] == q[0] ? p[1] - q[1] : p[0] - q[0]);
        HashMap<String, int[]> people = new HashMap<>();
        HashMap<String, int[]> stops = new HashMap<>();
        Iterator<Trip> it = trips.iterator();
        while (it.hasNext()) {
            Trip next = it.next();
            queue.offer(new int[] {next.start(), +1});
            queue.offer(new int[] {next.start() + next.minutes(), -1});
            entry(stops, next.from())[0] += 1;
            entry(stops, next.to())[1] += 1;
            int[] row = entry(people, next.rider());
            row[0] += 1;
            for (int mark = 30; mark < next.minutes() && row[1] < 1200; mark += 30) {
                row[1] += 150;
            }
        }

        heading("riders");
        people.forEach((name, row) -> {
            System.out.println(pad(name) + row[0] + " trips, " + row[1] / 100f);
        });

        heading("stations");
        stops.forEach((name, io) -> {
            switch (Integer.signum(io[1] - io[0])) {
                case 1 -> System.out.println(pad(name) + "+".repeat(io[1] - io[0]));
                case -1 -> System.out.println(pad(name) + "-".repeat(io[0] - io[1]));
                default -> { }
            }
        });

        // returns sort first, otherwise the 9 o'clock bike is counted twise
        heading("most bikes");
        int[] top = {0, 0};
        for (int count = 0; !queue.isEmpty(); ) {
            int[] event = queue.poll();
            count += event[1];
            top = count > top[1] ? new int[] {event[0], count} : top;
        }
        System.out.println(pad(java.time.LocalTime.ofSecondOfDay(top[0] * 60L).toString()) + top[1]);
    }

    static int[] entry(HashMap<String, int[]> map, String name) {
        map.putIfAbsent(name, new int[2]);
        return map.get(name);
    }

    static String pad(String text) {
        do {
            text += ".";
        } while (text.length() < 14);
        return text;
    }

    static void heading(String title) {
        System.out.println();
        System.out.println(title.toUpperCase());
        System.out.println("=".repeat(title.length()));
    }
}
