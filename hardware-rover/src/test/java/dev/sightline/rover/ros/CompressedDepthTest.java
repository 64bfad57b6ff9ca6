package dev.sightline.rover.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pixels 0, 1000, 1003 and 65535, 0, 2500, as OpenCV and image_transport's own RVL codec encode them. */
class CompressedDepthTest {
    private static final Intrinsics CAMERA = new Intrinsics(3, 2, 2, 2, 1, 0.5);
    private static final String PNG =
            "iVBORw0KGgoAAAANSUhEUgAAAAMAAAACEAAAAADoj+WFAAAAFklEQVQIHWNkYGB+wcDM+P8/IyPnEQAVPgO+PObPmwAAAABJRU5ErkJggg==";
    private static final String RVL = "AwAAAAIAAABo84oTHTHP2AAw7uk=";
    private static final String EIGHT_BIT_PNG =
            "iVBORw0KGgoAAAANSUhEUgAAAAMAAAACCAAAAAC4HznGAAAAEElEQVQIHWNkeMHM+J/xCAAJVgKyKO5xtAAAAABJRU5ErkJggg==";

    /** Those of a quantisation of 100 and a reach of 10 m. */
    private static final float A = 10100;

    private static final float B = -1009;

    private static ObjectNode message(String format, String base64, int cut) {
        byte[] image = Base64.getDecoder().decode(base64);
        ByteBuffer data = ByteBuffer.allocate(12 + image.length - cut).order(ByteOrder.LITTLE_ENDIAN);
        data.putInt(0).putFloat(A).putFloat(B).put(image, 0, image.length - cut);
        return JsonNodeFactory.instance.objectNode().put("format", format).put("data", data.array());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"16UC1; compressedDepth png", "16UC1; compressedDepth", "16UC1", "16UC1; compressedDepth rvl"})
    void millimetresComeBackExactly(String format) {
        DepthImage image = CompressedDepth.read(message(format, format.endsWith("rvl") ? RVL : PNG, 0), CAMERA);
        assertThat(IntStream.range(0, 6).mapToLong(i -> Math.round(1000 * image.depth(i % 3, i / 3))))
                .containsExactly(0L, 1000L, 1003L, 65535L, 0L, 2500L);
    }

    @Test
    void anInverseDepthIsNeverFartherThanTheTruthAndZeroClearsNothing() {
        DepthImage image = CompressedDepth.read(message("32FC1; compressedDepth png", PNG, 0), CAMERA);
        assertThat(image.depth(1, 0)).isCloseTo(10100.0 / (1001 + 1009), within(1e-9));
        assertThat(image.depth(0, 0)).isNaN();
    }

    @Test
    void whatIsNoWholeDepthImageIsRefused() {
        assertRefused(message("rgb8; jpeg compressed bgr8", PNG, 0), CAMERA, "its format is");
        assertRefused(message("16UC1; compressedDepth png", EIGHT_BIT_PNG, 0), CAMERA, "16-bit");
        assertRefused(message("16UC1; compressedDepth png", PNG, 30), CAMERA, "damaged");
        assertRefused(message("16UC1; compressedDepth png", RVL, 0), CAMERA, "damaged");
        assertRefused(message("16UC1; compressedDepth rvl", RVL, 4), CAMERA, "too few bytes");
        var larger = new Intrinsics(4, 2, 2, 2, 1, 0.5);
        assertRefused(message("16UC1; compressedDepth png", PNG, 0), larger, "CameraInfo says 4 x 2");
        assertRefused(message("16UC1; compressedDepth rvl", RVL, 0), larger, "CameraInfo says 4 x 2");
    }

    private static void assertRefused(ObjectNode message, Intrinsics camera, String why) {
        assertThatThrownBy(() -> CompressedDepth.read(message, camera))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(why);
    }
}
