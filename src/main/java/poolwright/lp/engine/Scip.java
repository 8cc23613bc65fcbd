package poolwright.lp.engine;

import com.sun.jna.Callback;
import poolwright.lp.natives.NativeLibraries;

/** The part of the SCIP C API that is used. The names are the library's. */
public final class Scip {
  public static final int OKAY = 1;
  static final int SETTING_FAST = 2;
  static final int SETTING_OFF = 3;
  static final int BINARY = 0;
  static final int INTEGER = 1;
  static final int CONTINUOUS = 3;
  static final int MAXIMISE = -1;
  static final double INFINITY = 1e20;

  private static final boolean LOADED = load();

  /** The event bits move between versions of SCIP. These are version 10's. */
  static final long BEST_SOLUTION = 1L << 28;

  /** Bits 19 to 28: a node or an LP is solved, the bound has moved, or a solution is found. */
  static final long PROGRESS_EVENTS = 2 * BEST_SOLUTION - (1L << 19);

  /** Called at each event. */
  public interface Hook extends Callback {
    int invoke(long scip, long handler, long event, long data);
  }

  private Scip() {}

  private static boolean load() {
    try {
      NativeLibraries.register(Scip.class, "scip");
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  static boolean loaded() {
    return LOADED;
  }

  static native int SCIPmajorVersion();

  static native long SCIPeventGetType(long event);

  static native int SCIPcreate(long[] scip);

  static native int SCIPfree(long[] scip);

  static native int SCIPincludeDefaultPlugins(long scip);

  static native void SCIPsetMessagehdlrQuiet(long scip, int quiet);

  static native int SCIPcreateProbBasic(long scip, String name);

  static native int SCIPsetObjsense(long scip, int sense);

  static native int SCIPcreateVarBasic(
      long scip, long[] variable, String name, double lower, double upper, double gain, int type);

  static native int SCIPaddVar(long scip, long variable);

  static native int SCIPreleaseVar(long scip, long[] variable);

  static native int SCIPcreateConsBasicLinear(
      long scip,
      long[] constraint,
      String name,
      int count,
      long[] variables,
      double[] values,
      double lower,
      double upper);

  static native int SCIPcreateConsBasicQuadraticNonlinear(
      long scip,
      long[] constraint,
      String name,
      int linearCount,
      long[] linear,
      double[] linearValues,
      int count,
      long[] first,
      long[] second,
      double[] values,
      double lower,
      double upper);

  static native int SCIPaddCons(long scip, long constraint);

  static native int SCIPreleaseCons(long scip, long[] constraint);

  static native int SCIPsetRealParam(long scip, String name, double value);

  static native int SCIPsetIntParam(long scip, String name, int value);

  static native int SCIPsetBoolParam(long scip, String name, int value);

  static native int SCIPsetObjlimit(long scip, double limit);

  static native int SCIPincludeEventhdlrBasic(
      long scip, long[] handler, String name, String description, Hook hook, long data);

  static native int SCIPtransformProb(long scip);

  static native int SCIPcatchEvent(long scip, long events, long handler, long data, long position);

  static native int SCIPinterruptSolve(long scip);

  static native int SCIPsolve(long scip);

  static native int SCIPgetStage(long scip);

  static native double SCIPgetDualbound(long scip);

  static native long SCIPgetNTotalNodes(long scip);

  static native long SCIPgetBestSol(long scip);

  static native double SCIPgetSolOrigObj(long scip, long solution);

  static native int SCIPgetSolVals(
      long scip, long solution, int count, long[] variables, double[] values);

  static native int SCIPsetHeuristics(long scip, int setting, int quiet);

  static native int SCIPsetSeparating(long scip, int setting, int quiet);
}
