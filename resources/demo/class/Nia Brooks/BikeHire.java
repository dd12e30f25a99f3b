// Programming 1, assignment 3: bike hire
// Name: Nia Brooks

import java.util.ArrayList;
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

    static int slotOf(List<String> known, String label) {
        if (!known.contains(label)) {
            known.add(label);
        }
        return known.indexOf(label);
    }

    static int pennies(int ridden) {
        int owed = 0;
        int unpaid = ridden - 30;
        while (unpaid > 0 && owed < 1200) {
            owed += 150;
            unpaid -= 30;
        }
        return owed;
    }

    static int crowdedMinute(int[] swing) {
        int riding = 0;
        int crest = -1;
        int crestMinute = 0;
        for (int minute = 0; minute < swing.length; minute++) {
            riding += swing[minute];
            if (riding > crest) {
                crest = riding;
                crestMinute = minute;
            }
        }
        return crestMinute;
    }

    static void report(List<Trip> trips) {
        List<String> people = new ArrayList<>();
        List<String> docks = new ArrayList<>();
        int[] purse = new int[trips.size()];
        int[] drift = new int[2 * trips.size()];
        int[] swing = new int[2880];
        for (Trip ride : trips) {
            int who = slotOf(people, ride.rider());
            purse[who] = Math.min(purse[who] + pennies(ride.minutes()), 1200);
            drift[slotOf(docks, ride.from())] -= 1;
            drift[slotOf(docks, ride.to())] += 1;
            swing[ride.start()] += 1;
            swing[Math.min(ride.start() + ride.minutes(), 2879)] -= 1;
        }
        for (int who = 0; who < people.size(); who++) {
            System.out.println(people.get(who) + " must pay " + purse[who] / 100.0);
        }
        for (int dock = 0; dock < docks.size(); dock++) {
            if (drift[dock] > 0) {
                System.out.println(docks.get(dock) + " is up by " + drift[dock]);
            } else if (drift[dock] < 0) {
                System.out.println(docks.get(dock) + " is down by " + Math.abs(drift[dock]));
            }
        }
        int peak = crowdedMinute(swing);
        System.out.println("Most crowded at " + peak / 60 + " h " + peak % 60);
    }
}
