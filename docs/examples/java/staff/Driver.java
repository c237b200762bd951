import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Calls the student's class Huff, as: java Driver -c IN OUT, or java Driver -d IN OUT. */
public class Driver {
  public static void main(String[] args) throws IOException {
    byte[] input = Files.readAllBytes(Path.of(args[1]));
    try {
      byte[] output = args[0].equals("-c") ? Huff.compress(input) : Huff.decompress(input);
      Files.write(Path.of(args[2]), output);
    } catch (IllegalArgumentException refusal) {
      // An uncaught exception would count as a crash, and not as a refusal.
      System.err.println(refusal.getMessage());
      System.exit(1);
    }
  }
}
