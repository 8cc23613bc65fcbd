/** Questions that take further solves: sweeps, own recipes and the profiles of methods. */
package poolwright.insight.study;
