// Programming 1, assignment 3: bike hire
// Name: Ben Okafor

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

    static final int INCLUDED = 30;
    static final double RATE = 1.5;
    static final double LIMIT = 12.0;

    static double costOf(int minutes) {
        double sum = 0;
        int left = minutes - INCLUDED;
        while (left > 0) {
            sum += RATE;
            left -= 30;
        }
        return sum;
    }

    static void showCharges(List<Trip> rides) {
        TreeMap<String, Double> charges = new TreeMap<>();
        for (Trip ride : rides) {
            double amount = charges.getOrDefault(ride.rider(), 0.0) + costOf(ride.minutes());
            if (amount > LIMIT) {
                amount = LIMIT;
            }
            charges.put(ride.rider(), amount);
        }
        System.out.println("Bills");
        for (String who : charges.keySet()) {
            System.out.printf("  %-10s %6.2f%n", who, charges.get(who));
        }
    }

    static void update(TreeMap<String, Integer> docks, String place, int delta) {
        if (!docks.containsKey(place)) {
            docks.put(place, 0);
        }
        docks.put(place, docks.get(place) + delta);
    }

    static void showDocks(List<Trip> rides) {
        TreeMap<String, Integer> docks = new TreeMap<>();
        for (Trip ride : rides) {
            update(docks, ride.from(), -1);
            update(docks, ride.to(), 1);
        }
        System.out.println("Stations");
        for (String place : docks.keySet()) {
            int diff = docks.get(place);
            if (diff > 0) {
                System.out.println("  " + place + " gained " + diff);
            } else if (diff < 0) {
                System.out.println("  " + place + " lost " + -diff);
            }
        }
    }

    // busiest moment of the day
    static void showBusiest(List<Trip> rides) {
        int[] timeline = new int[24 * 60 + 1];
        for (Trip ride : rides) {
            timeline[ride.start()]++;
            timeline[Math.min(ride.start() + ride.minutes(), 24 * 60)]--;
        }
        int current = 0;
        int best = 0;
        int bestTime = 0;
        for (int t = 0; t < timeline.length; t++) {
            current += timeline[t];
            if (current > best) {
                best = current;
                bestTime = t;
            }
        }
        System.out.printf("Peak: %d bikes at %02d:%02d%n", best, bestTime / 60, bestTime % 60);
    }

    static void report(List<Trip> rides) {
        showCharges(rides);
        showDocks(rides);
        showBusiest(rides);
    }
}
