// Keiko Mori

import java.math.BigDecimal;

/** What one rider owes for the day. */
class Account {
    private static final BigDecimal HALF_HOUR = new BigDecimal("1.50");
    private static final BigDecimal CEILING = new BigDecimal("12.00");

    private BigDecimal due = BigDecimal.ZERO;

    void charge(int duration) {
        if (duration <= 30) {
            return;
        }
        due = due.add(HALF_HOUR).min(CEILING);
        charge(duration - 30);
    }

    @Override
    public String toString() {
        return due.signum() == 0 ? "free" : due.toPlainString();
    }
}
