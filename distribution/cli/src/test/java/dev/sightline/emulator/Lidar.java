package dev.sightline.emulator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;

/** Rewrites the emulator's whole-turn LaserScans as a real lidar's driver would publish them. */
enum Lidar {
    /** sllidar_node on a TurtleBot 4: its zero points left, and every failed measurement is infinite. */
    RPLIDAR(90, -180, 1080, 0.05, 12, 12, Double.POSITIVE_INFINITY),
    /** hls_lfcd_lds_driver passes on a raw zero. The reach is cut, so that the small lane has open space. */
    LDS_01(0, 0, 360, 0.12, 3.5, 2.8, 0),
    /** ld08_driver sends only from the first echo to the last, with its seam ahead. The reach is cut likewise. */
    LDS_02(0, 0, 460, 0, 100, 2.8, Double.NaN);

    /** What the emulator must share with these. */
    static final String EMULATED = "sensor={fov_deg: 360, range: 12}";

    private final double zeroDeg;
    private final double firstDeg;
    private final int beams;
    private final double min;
    private final double max;
    private final double reach;
    private final double noReturn;

    Lidar(double zeroDeg, double firstDeg, int beams, double min, double max, double reach, double noReturn) {
        this.zeroDeg = zeroDeg;
        this.firstDeg = firstDeg;
        this.beams = beams;
        this.min = min;
        this.max = max;
        this.reach = reach;
        this.noReturn = noReturn;
    }

    /** With {@code failed}, no beam has an echo. */
    void rewrite(ObjectNode scan, boolean failed) {
        FloatBuffer truth = ByteBuffer.wrap(((BinaryNode) scan.path("ranges")).binaryValue())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        double step = 360.0 / beams;
        double[] ranges = IntStream.range(0, beams)
                .mapToDouble(beam -> Math.IEEEremainder(zeroDeg + firstDeg + beam * step, 360))
                .map(bearing -> truth.get((int) Math.round((bearing + 180) / 360 * (truth.limit() - 1))))
                .map(range -> range < reach && !failed ? range : noReturn)
                .toArray();
        int[] sent =
                IntStream.range(0, beams).filter(i -> !Double.isNaN(ranges[i])).toArray();
        scan.put("angle_min", Math.toRadians(firstDeg + sent[0] * step))
                .put("angle_max", Math.toRadians(firstDeg + sent[sent.length - 1] * step))
                .put("angle_increment", Math.toRadians(step))
                .put("range_min", min)
                .put("range_max", max);
        ArrayNode values = scan.putArray("ranges");
        IntStream.rangeClosed(sent[0], sent[sent.length - 1]).forEach(beam -> values.add((float) ranges[beam]));
    }
}
