package dev.sightline.emulator;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * A test in real time, which runs only with the {@code real-time} profile. It mostly waits, so it runs beside the others
 * of its class.
 */
@Retention(RetentionPolicy.RUNTIME)
@Execution(ExecutionMode.CONCURRENT)
@Tag("real-time")
@Timeout(300)
@interface Drive {}
