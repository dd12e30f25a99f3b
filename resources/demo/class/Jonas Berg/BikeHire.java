// Programming 1, assignment 3: bike hire
// Name: Jonas Berg

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** One line of the report for each key, in alphabetical order. */
    private static <V> String section(String heading, Map<String, V> rows, Function<V, String> format) {
        return rows.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(row -> "\t" + row.getKey() + "\t" + format.apply(row.getValue()))
                .collect(Collectors.joining("\n", heading + "\n", "\n"));
    }

    private static long paidBlocks(Trip trip) {
        return IntStream.iterate(30, limit -> limit < trip.minutes(), limit -> limit + 30).count();
    }

    private static Map<String, Double> invoices(List<Trip> trips) {
        return trips.stream().collect(Collectors.groupingBy(
                Trip::rider,
                Collectors.collectingAndThen(
                        Collectors.summingLong(BikeHire::paidBlocks),
                        blocks -> Double.min(12, 1.5 * blocks))));
    }

    private static Map<String, Integer> netFlow(List<Trip> trips) {
        var flow = Stream.concat(
                        trips.stream().map(trip -> Map.entry(trip.to(), 1)),
                        trips.stream().map(trip -> Map.entry(trip.from(), -1)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Integer::sum));
        flow.values().removeAll(List.of(0));
        return flow;
    }

    /** The count can only rise when a trip starts, so only those moments matter. */
    private static String busiest(List<Trip> trips) {
        Function<Integer, Long> load = now -> trips.stream()
                .filter(trip -> trip.start() <= now)
                .filter(trip -> now - trip.start() < trip.minutes())
                .count();
        return trips.stream()
                .map(Trip::start)
                .sorted()
                .max(Comparator.comparing(load))
                .map(now -> "%d:%02d with %d bikes".formatted(now / 60, now % 60, load.apply(now)))
                .orElse("no trips today");
    }

    static void report(List<Trip> trips) {
        Stream.of(
                section("Invoices", invoices(trips), "%.2f"::formatted),
                section("Net flow", netFlow(trips), "%+d"::formatted),
                "Busiest: " + busiest(trips)
        ).forEach(System.out::println);
    }
}
