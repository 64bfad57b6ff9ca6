package dev.sightline.rover.mavlink;

/** The modes of ArduPilot Rover, as a heartbeat's custom mode numbers them. */
final class RoverMode {
    static final int HOLD = 4;
    static final int GUIDED = 15;

    private RoverMode() {}

    static String name(long mode) {
        return switch ((int) mode) {
            case 0 -> "MANUAL";
            case HOLD -> "HOLD";
            case GUIDED -> "GUIDED";
            default -> "mode " + mode;
        };
    }
}
