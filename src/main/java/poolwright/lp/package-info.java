/** One interface for linear and mixed-binary programs, over ojAlgo, HiGHS and SCIP. */
package poolwright.lp;
