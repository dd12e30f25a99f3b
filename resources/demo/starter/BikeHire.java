// Programming 1, assignment 3: bike hire
// Name:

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

    static void report(List<Trip> trips) {
        // TODO 1: bill each rider. 30 minutes of a trip are free, each started half hour
        //         after that costs 1.50, and nobody pays more than 12.00 a day.
        // TODO 2: list the stations that gained or lost bikes.
        // TODO 3: find the time at which the most bikes were out.
    }
}
