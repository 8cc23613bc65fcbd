package poolwright.model;

import com.fasterxml.jackson.annotation.JsonIgnore;

/**
 * A process: it turns what enters it into other streams, as its {@link Yield yields} say. Its
 * limits and specifications speak of its feed.
 *
 * @param cost for each unit fed
 */
public record ProcessUnit(String id, double cost, Range flow, @JsonIgnore Rules rules)
    implements Node {}
