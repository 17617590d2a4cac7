// java Ltsa FILE TARGET
// LTSA has only a window, so this has it check safety, deadlock and progress as its menus would.
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import lts.CompositeState;
import lts.LTSCompiler;
import lts.LTSInput;
import lts.LTSOutput;
import lts.SymbolTable;

public class Ltsa implements LTSInput, LTSOutput {
  private final String text;
  private int place = -1;

  private Ltsa(String text) {
    this.text = text;
  }

  public static void main(String[] args) throws Exception {
    SymbolTable.init();
    Ltsa console = new Ltsa(Files.readString(Path.of(args[0]), StandardCharsets.ISO_8859_1));
    CompositeState target = new LTSCompiler(console, console, ".").compile(args[1]);
    target.analyse(console);
    target.checkProgress(console);
  }

  private char current() {
    return place >= 0 && place < text.length() ? text.charAt(place) : 0;
  }

  public char nextChar() {
    place++;
    return current();
  }

  public char backChar() {
    place--;
    return current();
  }

  public int getMarker() {
    return place;
  }

  public void out(String part) {
    System.out.print(part);
  }

  public void outln(String line) {
    System.out.println(line);
  }

  public void clearOutput() {}
}
