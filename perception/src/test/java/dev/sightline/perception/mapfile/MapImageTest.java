package dev.sightline.perception.mapfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import dev.sightline.perception.mapfile.OccupancyThresholds.Mode;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapImageTest {
    private static final OccupancyThresholds USUAL = new OccupancyThresholds(Mode.TRINARY, false, 0.196, 0.65);

    /** Three by two pixels, top row first. Grey 100 would be free if a gamma curve were applied. */
    private static final int[] GREYS = {0, 205, 254, 255, 100, 89};

    private static final String CELLS = "#?./.?#";

    @TempDir
    Path folder;

    private MapImage read(byte[] bytes, OccupancyThresholds rule) throws IOException {
        return MapImage.read(Files.write(folder.resolve("image"), bytes), rule, 0.5, Pose.ORIGIN);
    }

    private String picture(byte[] bytes, OccupancyThresholds rule) throws IOException {
        OccupancyGrid grid = read(bytes, rule).grid();
        return IntStream.range(0, grid.height())
                .mapToObj(line -> IntStream.range(0, grid.width())
                        .mapToObj(column -> switch (grid.cell(column, grid.height() - 1 - line)) {
                            case FREE -> ".";
                            case OCCUPIED -> "#";
                            case UNKNOWN -> "?";
                        })
                        .collect(Collectors.joining()))
                .collect(Collectors.joining("/"));
    }

    private static byte[] latin(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] binaryPgm() {
        return latin("P5\n# saved by hand\n3 2\n255\n" + new String(GREYS, 0, GREYS.length));
    }

    private static byte[] encoded(BufferedImage image, String format) throws IOException {
        var bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    private static BufferedImage painted(BufferedImage image) {
        ColorModel model = image.getColorModel();
        for (int i = 0; i < GREYS.length; i++) {
            for (int band = 0; band < image.getRaster().getNumBands(); band++) {
                int grey = band < model.getNumColorComponents() ? GREYS[i] : 255;
                image.getRaster().setSample(i % 3, i / 3, band, model.getComponentSize(0) == 16 ? grey * 257 : grey);
            }
        }
        return image;
    }

    @Test
    void readsEveryFormOfPgm() throws IOException {
        assertThat(picture(binaryPgm(), USUAL)).isEqualTo(CELLS);
        assertThat(picture(latin("P2\r\n3 2 # size\r\n255\r\n0 205 254\r\n255\t100 89"), USUAL))
                .isEqualTo(CELLS);
        String wide = Arrays.stream(GREYS)
                .mapToObj(grey -> Character.toString(grey).repeat(2))
                .collect(Collectors.joining());
        assertThat(picture(latin("P5 3 2 65535\n" + wide), USUAL)).isEqualTo(CELLS);
        assertThat(picture(latin("P2 3 1 15 0 8 15"), USUAL)).isEqualTo("#?.");
        assertThat(picture(latin("P5 3 1 255\n\n #"), USUAL))
                .as("pixels that look like white space")
                .isEqualTo("###");
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_BYTE_GRAY,
                BufferedImage.TYPE_USHORT_GRAY,
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_ARGB
            })
    void readsPng(int type) throws IOException {
        assertThat(picture(encoded(painted(new BufferedImage(3, 2, type)), "png"), USUAL))
                .isEqualTo(CELLS);
    }

    @Test
    void readsBmp() throws IOException {
        assertThat(picture(encoded(painted(new BufferedImage(3, 2, BufferedImage.TYPE_INT_RGB)), "bmp"), USUAL))
                .isEqualTo(CELLS);
    }

    @Test
    void aPixelThatIsNotOpaqueIsUnknown() throws IOException {
        var model = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY),
                true,
                false,
                Transparency.TRANSLUCENT,
                DataBuffer.TYPE_BYTE);
        var greyAlpha = painted(new BufferedImage(model, model.createCompatibleWritableRaster(3, 2), false, null));
        greyAlpha.getRaster().setSample(2, 0, 1, 254);
        assertThat(picture(encoded(greyAlpha, "png"), USUAL)).isEqualTo("#??/.?#");

        byte[] levels = {-1, 0, -2};
        var indexed = new BufferedImage(
                3, 1, BufferedImage.TYPE_BYTE_INDEXED, new IndexColorModel(8, 3, levels, levels, levels, 2));
        indexed.getRaster().setPixels(0, 0, 3, 1, new int[] {0, 1, 2});
        assertThat(picture(encoded(indexed, "png"), USUAL)).isEqualTo(".#?");
    }

    @Test
    void followsTheRule() throws IOException {
        assertThat(picture(binaryPgm(), new OccupancyThresholds(Mode.TRINARY, true, 0.196, 0.65)))
                .isEqualTo(".##/#??");
        assertThat(picture(binaryPgm(), new OccupancyThresholds(Mode.RAW, false, 0.196, 0.65)))
                .isEqualTo(".??/?#?");
        assertThat(picture(binaryPgm(), new OccupancyThresholds(Mode.TRINARY, false, 0, 1)))
                .as("thresholds are inclusive")
                .isEqualTo("#??/.??");
        assertThat(picture(binaryPgm(), new OccupancyThresholds(Mode.SCALE, false, 0, 1)))
                .as("254 rounds to 0%")
                .isEqualTo("#?./.??");
        assertThat(read(binaryPgm(), USUAL).savedUnknownReadAsFree()).isZero();
        assertThat(read(binaryPgm(), new OccupancyThresholds(Mode.TRINARY, false, 0.25, 0.65))
                        .savedUnknownReadAsFree())
                .isEqualTo(1);
    }

    @Test
    void stripsOfALargeImageJoin() throws IOException {
        var image = new BufferedImage(2100, 2100, BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, 2100).forEach(i -> image.getRaster().setSample(i, i, 0, 255));
        OccupancyGrid grid = read(encoded(image, "png"), USUAL).grid();
        assertThat(grid.count(Cell.FREE)).isEqualTo(2100);
        assertThat(IntStream.range(0, 2100).mapToObj(i -> grid.cell(i, 2099 - i)))
                .containsOnly(Cell.FREE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "P5 3 2 255 abcd | ends after 1 of 2 rows",
                "P5 3 | ends in its header",
                "P5 9000 9000 255 a | the limit is",
                "P5 0 4 255 a | empty",
                "P2 1 1 255 256 | above the white level",
                "P2 1 1 255 -1 | whole number",
                "GIF89a | expected a PGM"
            })
    void saysWhatIsWrong(String content, String message) {
        assertThatThrownBy(() -> read(latin(content), USUAL))
                .isInstanceOf(MapImageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
        var random = new Random(1);
        int refused = 0;
        byte[] png = encoded(painted(new BufferedImage(3, 2, BufferedImage.TYPE_INT_RGB)), "png");
        for (byte[] sample : List.of(binaryPgm(), latin("P2 3 2 255 0 205 254 255 100 89"), png)) {
            for (int trial = 0; trial < 300; trial++) {
                byte[] bytes =
                        Arrays.copyOf(sample, random.nextBoolean() ? sample.length : 1 + random.nextInt(sample.length));
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
                try {
                    assertThat(read(bytes, USUAL).grid().width()).isPositive();
                } catch (MapImageException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(300, 850);
    }
}
