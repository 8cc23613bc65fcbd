/**
 * What a plan means to a planner: reports, warnings, marginal values, remedies, sweeps and
 * differences.
 */
package poolwright.insight;
