// Programming 1, assignment 3: bike hire
// Name: Dev Patel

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
        ArrayList<String> names = new ArrayList<String>();
        ArrayList<Integer> cents = new ArrayList<Integer>();
        for (int i = 0; i < trips.size(); i++) {
            int pos = names.indexOf(trips.get(i).rider());
            if (pos == -1) {
                names.add(trips.get(i).rider());
                cents.add(0);
                pos = names.size() - 1;
            }
            // dont touch this, it works and I do not know why
            int halfHours = trips.get(i).minutes() / 30;
            if (trips.get(i).minutes() % 30 == 0 && halfHours != 0)
                halfHours = halfHours - 1;
            cents.set(pos, cents.get(pos) + halfHours * 150);
        }
        System.out.println("=== RECIEPTS ===");
        for (int i = 0; i < names.size(); i++) {
            int c = cents.get(i) >= 1200 ? 1200 : cents.get(i);
            System.out.println(names.get(i) + " pays " + c / 100 + "." + twoDigits(c % 100));
        }

        System.out.println("=== STATIONS ===");
        String done = "|";
        for (int i = 0; i < trips.size() * 2; i++) {
            String s = i % 2 == 0 ? trips.get(i / 2).from() : trips.get(i / 2).to();
            if (done.contains("|" + s + "|"))
                continue;
            done = done + s + "|";
            // count arivals and departures seperately
            int arivals = 0, departures = 0;
            for (int j = 0; j < trips.size(); j++) {
                if (trips.get(j).to().equals(s))
                    arivals++;
                if (trips.get(j).from().equals(s))
                    departures++;
            }
            if (arivals != departures)
                System.out.println(s + ": " + arivals + " in, " + departures + " out");
        }

        System.out.println("=== RUSH ===");
        int max = -1;
        String when = "never";
        for (int h = 0; h <= 23; h++) {
            for (int m = 0; m <= 59; m++) {
                if (bikesOut(trips, h, m) > max) {
                    max = bikesOut(trips, h, m);
                    when = twoDigits(h) + ":" + twoDigits(m);
                }
            }
        }
        System.out.println(max + " bikes were out at " + when);
    }

    static int bikesOut(List<Trip> trips, int h, int m) {
        int n = 0;
        for (int i = 0; i < trips.size(); i++) {
            int since = h * 60 + m - trips.get(i).start();
            if (since >= 0 && since < trips.get(i).minutes())
                n = n + 1;
        }
        return n;
    }

    static String twoDigits(int x) {
        if (x < 10)
            return "0" + x;
        else
            return "" + x;
    }
}
