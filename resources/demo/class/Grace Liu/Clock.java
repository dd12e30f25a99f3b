// Times of day, as minutes since midnight.
public final class Clock {
    private Clock() {}

    public static String format(int minutes) {
        int hours = Math.floorMod(minutes / 60, 24);
        return String.format("%02d:%02d", hours, Math.floorMod(minutes, 60));
    }

    public static int parse(String time) {
        int colon = time.indexOf(':');
        if (colon < 0) {
            throw new IllegalArgumentException("Not a time: " + time);
        }
        return Integer.parseInt(time, 0, colon, 10) * 60 + Integer.parseInt(time, colon + 1, time.length(), 10);
    }

    public static int endOf(BikeHire.Trip trip) {
        return trip.start() + trip.minutes();
    }
}
