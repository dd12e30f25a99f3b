// Programming 1, assignment 3: bike hire
// Name: Luca Romano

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
    public static void task1(Trip[] a)
    {
        for (int i = 1; i < a.length; ++i)
        {
            for (int j = i; j > 0 && a[j - 1].rider.compareTo(a[j].rider) > 0; --j)
            {
                Trip tmp = a[j];
                a[j] = a[j - 1];
                a[j - 1] = tmp;
            }
        }
        float euro = 0f;
        for (int i = 0; i < a.length; ++i)
        {
            euro = euro + (a[i].minutes - 1) / 30 * 1.5f;
            boolean lastOne = (i + 1 == a.length) || !a[i + 1].rider.equals(a[i].rider);
            if (lastOne == true)
            {
                System.out.print("Rider " + a[i].rider);
                System.out.print(" -> " + Math.min(euro, 12f) + " EUR\n");
                euro = 0f;
            }
        }
    }

    /* Every arrival cancels one departure. What is left over is the answer. */
    public static void task2(Trip[] a)
    {
        LinkedList<String> missing = new LinkedList<>();
        LinkedList<String> extra = new LinkedList<>();
        for (Trip x : a) missing.addLast(x.from);
        for (Trip x : a)
        {
            if (!missing.remove(x.to)) extra.addLast(x.to);
        }
        missing.sort(null);
        extra.sort(null);
        System.out.print("One bike missing at each of " + missing + "\n");
        System.out.print("One bike too many at each of " + extra + "\n");
    }

    public static void task3(Trip[] a)
    {
        Trip winner = null;
        int size = 0;
        for (Trip x : a)
        {
            LinkedList<String> together = new LinkedList<>();
            for (Trip y : a)
            {
                if (y.start > x.start || y.start + y.minutes <= x.start) continue;
                together.addLast(y.rider);
            }
            if (together.size() <= size) continue;
            size = together.size();
            winner = x;
        }
        if (winner != null) System.out.print("Maximum is " + size + " in minute " + winner.start + "\n");
    }

    static void report(List<Trip> trips) {
        Trip[] a = trips.toArray(new Trip[0]);
        task1(a);
        task2(a);
        task3(a);
    }
}
