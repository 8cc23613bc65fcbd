package poolwright.insight.progress;

/**
 * The steps of a study that are done. Steps differ in length, and the total may change as the study
 * learns what is left.
 */
public record Progress(int done, int total) {}
