// Keiko Mori

/** A docking station, and how its stock has changed since the morning. */
class Station {
    private int stock;

    void sendBikeTo(Station destination) {
        this.stock--;
        destination.stock++;
    }

    boolean needsVan() {
        return stock != 0;
    }

    String advice() {
        return stock < 0 ? "is short of " + (-stock) : "can spare " + stock;
    }
}
