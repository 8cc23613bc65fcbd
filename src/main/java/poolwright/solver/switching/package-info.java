/** Plans and bounds from MILPs, for networks with many switches. */
package poolwright.solver.switching;
