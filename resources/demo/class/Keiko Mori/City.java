// Keiko Mori

import java.io.PrintStream;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.Map;

/** Everything that happened in one day. */
class City {
    private final Map<String, Account> accounts = new LinkedHashMap<>();
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final Map<LocalTime, Integer> onTheRoad = new LinkedHashMap<>();
    private LocalTime busiest = LocalTime.MIDNIGHT;

    void register(BikeHire.Trip journey) {
        accounts.computeIfAbsent(journey.rider(), unused -> new Account()).charge(journey.minutes());
        station(journey.from()).sendBikeTo(station(journey.to()));

        LocalTime clock = LocalTime.MIDNIGHT.plusMinutes(journey.start());
        for (int left = journey.minutes(); left > 0; --left, clock = clock.plusMinutes(1)) {
            if (onTheRoad.merge(clock, 1, Integer::sum) > onTheRoad.getOrDefault(busiest, 0)) {
                busiest = clock;
            }
        }
    }

    private Station station(String label) {
        return stations.computeIfAbsent(label, unused -> new Station());
    }

    void describe(PrintStream page) {
        for (Map.Entry<String, Account> account : accounts.entrySet()) {
            page.println(account);
        }
        for (Map.Entry<String, Station> stop : stations.entrySet()) {
            if (stop.getValue().needsVan()) {
                page.format("%s %s%n", stop.getKey(), stop.getValue().advice());
            }
        }
        page.format("Busiest at %s (%d)%n", busiest, onTheRoad.getOrDefault(busiest, 0));
    }
}
