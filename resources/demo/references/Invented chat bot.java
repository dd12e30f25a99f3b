import java.util.ArrayList;
import java.util.LinkedList;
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

    /* Sorts by rider so that all trips of one person are next to each other. */
    public static void printBills(Trip[] day) {
        // Step 1: insertion sort
        for (int i = 1; i < day.length; ++i) {
            for (int j = i; j > 0 && day[j - 1].rider.compareTo(day[j].rider) > 0; --j) {
                Trip held = day[j];
                day[j] = day[j - 1];
                day[j - 1] = held;
            }
        }
        // Step 2: add up each rider's trips, and apply the daily cap
        float amount = 0f;
        for (int i = 0; i < day.length; ++i) {
            amount += (day[i].minutes - 1) / 30 * 1.5f;
            boolean isLast = (i + 1 == day.length) || !day[i + 1].rider.equals(day[i].rider);
            if (isLast) {
                System.out.print("Rider " + day[i].rider);
                System.out.print(" -> " + Math.min(amount, 12f) + " EUR\n");
                amount = 0f;
            }
        }
    }

    /* Every arrival cancels one departure. What is left over is the answer. */
    public static void printImbalance(Trip[] day) {
        LinkedList<String> missing = new LinkedList<>();
        LinkedList<String> surplus = new LinkedList<>();
        for (Trip trip : day) missing.addLast(trip.from);
        for (Trip trip : day) {
            if (!missing.remove(trip.to)) surplus.addLast(trip.to);
        }
        missing.sort(null);
        surplus.sort(null);
        System.out.print("One bike missing at each of " + missing + "\n");
        System.out.print("One bike too many at each of " + surplus + "\n");
    }

    /* The peak is always at the start of some trip, so only those moments are tried. */
    public static void printPeak(Trip[] day) {
        Trip peak = null;
        int largest = 0;
        for (Trip trip : day) {
            LinkedList<String> riding = new LinkedList<>();
            for (Trip other : day) {
                if (other.start > trip.start || other.start + other.minutes <= trip.start) continue;
                riding.addLast(other.rider);
            }
            if (riding.size() > largest) {
                largest = riding.size();
                peak = trip;
            }
        }
        if (peak != null) System.out.print("Maximum is " + largest + " in minute " + peak.start + "\n");
    }

    static void report(List<Trip> trips) {
        Trip[] day = trips.toArray(new Trip[0]);
        printBills(day);
        printImbalance(day);
        printPeak(day);
    }
}
