import java.util.List;

// Draws each trip as a bar, one character for a quarter of an hour.
public class Timeline {
    private final int firstQuarter;
    private final int quarters;

    public Timeline(int firstHour, int lastHour) {
        firstQuarter = firstHour * 4;
        quarters = (lastHour - firstHour) * 4;
    }

    public String ruler() {
        StringBuilder line = new StringBuilder(" ".repeat(10));
        for (int quarter = 0; quarter < quarters; quarter += 4) {
            line.append(String.format("%-4d", (firstQuarter + quarter) / 4));
        }
        return line.toString().stripTrailing();
    }

    public String bar(BikeHire.Trip trip) {
        int begin = Math.min(Math.max(trip.start() / 15 - firstQuarter, 0), quarters);
        int length = Math.min((trip.minutes() + 14) / 15, quarters - begin);
        return String.format("%-10.9s", trip.rider()) + ".".repeat(begin) + "#".repeat(length);
    }

    public static void main(String[] args) {
        new Timeline(6, 22).draw(BikeHire.readTrips(new java.util.Scanner(System.in)));
    }

    public void draw(List<BikeHire.Trip> trips) {
        System.out.println(ruler());
        trips.stream().sorted((one, other) -> one.start() - other.start()).map(this::bar).forEach(System.out::println);
    }
}
