package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sightline.api.link.BackendFault;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.WallClock;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A short connection of its own that collects what a server has to tell. It advertises nothing. */
final class RosbridgeQuery {
    private static final double RETRY_PAUSE = 0.2;

    /** Each publisher of a latched topic answers in its own time, so the query listens this much longer, s. */
    private static final double STRAGGLERS = 1;

    private final RosbridgeSettings settings;
    private final Map<String, Subscription> subscriptions = new LinkedHashMap<>();
    private final Map<String, Consumer<JsonNode>> services = new LinkedHashMap<>();
    private volatile String dropped = "";

    RosbridgeQuery(RosbridgeSettings settings) {
        this.settings = settings;
    }

    void subscribe(Subscription subscription) {
        subscriptions.put(subscription.topic(), subscription);
    }

    /** Calls a service that takes no arguments. If that fails, the handler gets the error in place of the values. */
    void call(String service, Consumer<JsonNode> handler) {
        services.put(service, handler);
    }

    /** What came but could not be used, as the end of a sentence; empty if nothing. */
    String dropped() {
        return dropped;
    }

    /** Listens until {@code done}, or for some seconds at most. Throws a BackendFault if it cannot connect. */
    void run(double seconds, BooleanSupplier done) {
        double deadline = WallClock.now() + settings.failSafe().startTimeout();
        HttpClient client = HttpClient.newHttpClient();
        while (true) {
            var socket = new RosbridgeSocket(settings.maxMessageSize(), this::drop, this::receive);
            try {
                socket.connect(client, URI.create(settings.url()));
                ask(socket);
                WallClock.await(
                        seconds,
                        () -> done.getAsBoolean() || Thread.currentThread().isInterrupted());
                WallClock.await(STRAGGLERS, () -> Thread.currentThread().isInterrupted());
                throwIfInterrupted();
                return;
            } catch (IOException e) {
                if (e.getCause() instanceof InterruptedException) {
                    Thread.currentThread().interrupt();
                }
                throwIfInterrupted();
                if (WallClock.now() > deadline) {
                    throw new BackendFault(
                            "there is no link to " + settings.url() + " (" + MessageText.cause(e)
                                    + "); check that rosbridge is running, and backend.url",
                            e);
                }
            } finally {
                socket.close();
            }
            WallClock.sleepUntil(WallClock.now() + RETRY_PAUSE);
        }
    }

    private static void throwIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new BackendFault("stopped while waiting for the rover");
        }
    }

    private void ask(RosbridgeSocket socket) throws IOException {
        for (String service : services.keySet()) {
            socket.send(JsonNodeFactory.instance
                    .objectNode()
                    .put("op", "call_service")
                    .put("service", service));
        }
        for (Subscription subscription : subscriptions.values()) {
            socket.send(subscription.request(settings.encoding(), subscription.minInterval()));
        }
    }

    private void receive(JsonNode envelope) {
        String operation = envelope.path("op").asText();
        Subscription subscription = subscriptions.get(envelope.path("topic").asText());
        Consumer<JsonNode> caller = services.get(envelope.path("service").asText());
        if (operation.equals("publish") && subscription != null) {
            try {
                subscription.handler().accept(envelope.path("msg"));
            } catch (IllegalArgumentException malformed) {
                drop("a message on " + subscription.topic() + ": " + malformed.getMessage());
            }
        } else if (operation.equals("service_response") && caller != null) {
            caller.accept(envelope.path("values"));
        } else if (operation.equals("fragment")) {
            drop(RosbridgeSocket.FRAGMENT);
        }
    }

    private void drop(String what) {
        dropped = "; dropped " + what;
    }
}
