// Programming 1, assignment 3: bike hire
// Name: Ana Ruiz

import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.TreeMap;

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

    static final int FREE_MINUTES = 30;
    static final double BLOCK_PRICE = 1.5;
    static final double DAILY_CAP = 12.0;

    /** The price of one trip, before the daily cap. */
    static double fare(int minutes) {
        double total = 0;
        int remaining = minutes - FREE_MINUTES;
        while (remaining > 0) {
            total += BLOCK_PRICE;
            remaining -= 30;
        }
        return total;
    }

    static void printBills(List<Trip> trips) {
        TreeMap<String, Double> bills = new TreeMap<>();
        for (Trip trip : trips) {
            double owed = bills.getOrDefault(trip.rider(), 0.0) + fare(trip.minutes());
            if (owed > DAILY_CAP) {
                owed = DAILY_CAP;
            }
            bills.put(trip.rider(), owed);
        }
        System.out.println("Bills");
        for (String rider : bills.keySet()) {
            System.out.printf("  %-10s %6.2f%n", rider, bills.get(rider));
        }
    }

    static void adjust(TreeMap<String, Integer> balance, String station, int change) {
        if (!balance.containsKey(station)) {
            balance.put(station, 0);
        }
        balance.put(station, balance.get(station) + change);
    }

    static void printStations(List<Trip> trips) {
        TreeMap<String, Integer> balance = new TreeMap<>();
        for (Trip trip : trips) {
            adjust(balance, trip.from(), -1);
            adjust(balance, trip.to(), 1);
        }
        System.out.println("Stations");
        for (String station : balance.keySet()) {
            int surplus = balance.get(station);
            if (surplus > 0) {
                System.out.println("  " + station + " gained " + surplus);
            } else if (surplus < 0) {
                System.out.println("  " + station + " lost " + -surplus);
            }
        }
    }

    /** Marks every departure and return, then keeps a running total. */
    static void printPeak(List<Trip> trips) {
        int[] changes = new int[24 * 60 + 1];
        for (Trip trip : trips) {
            changes[trip.start()]++;
            changes[Math.min(trip.start() + trip.minutes(), 24 * 60)]--;
        }
        int riding = 0;
        int peak = 0;
        int peakMinute = 0;
        for (int minute = 0; minute < changes.length; minute++) {
            riding += changes[minute];
            if (riding > peak) {
                peak = riding;
                peakMinute = minute;
            }
        }
        System.out.printf("Peak: %d bikes at %02d:%02d%n", peak, peakMinute / 60, peakMinute % 60);
    }

    static void report(List<Trip> trips) {
        printBills(trips);
        printStations(trips);
        printPeak(trips);
    }
}
