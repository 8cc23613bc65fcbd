package poolwright.lp.natives;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * HiGHS 1.12 prints a debugging line when it repairs a MILP's solution, whatever its options say.
 * Standard output is for results, so the C library's stream is pointed at nothing. Java's own
 * streams do not go through it.
 */
public final class NativeOutput {
  private NativeOutput() {}

  public static void silence() {
    if (Platform.isWindows()) {
      return;
    }
    try {
      NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
      Pointer nothing = c.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
      if (nothing != null) {
        c.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
            .setPointer(0, nothing);
      }
    } catch (UnsatisfiedLinkError unknownLibrary) {
      // The line is rare, and solving matters more.
    }
  }
}
