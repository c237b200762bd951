import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Huffman coding: a magic number, the tree in preorder, the codes, and the code of END. */
public class Huff {
  static final int MAGIC = 0xC0DE, END = 256;

  record Node(int symbol, int weight, Node left, Node right) {}

  private final BitSet bits;
  private int at;

  private Huff(BitSet bits) { this.bits = bits; }

  private void put(long value, int width) {
    for (int i = width - 1; i >= 0; i--) bits.set(at++, (value >> i & 1) == 1);
  }

  private int get(int width) {
    if (at + width >= bits.length()) throw new IllegalArgumentException("the file is cut short");
    int value = 0;
    while (width-- > 0) value = value << 1 | (bits.get(at++) ? 1 : 0);
    return value;
  }

  private void putTree(Node node, long code, int width, long[][] codes) {
    put(node.left == null ? 1 : 0, 1);
    if (node.left == null) {
      put(node.symbol, 9);
      codes[node.symbol] = new long[] {code, width};
    } else {
      putTree(node.left, code << 1, width + 1, codes);
      putTree(node.right, code << 1 | 1, width + 1, codes);
    }
  }

  private Node getTree() {
    return get(1) == 1 ? new Node(get(9), 0, null, null) : new Node(0, 0, getTree(), getTree());
  }

  public static byte[] compress(byte[] input) {
    int[] counts = new int[END + 1];
    counts[END] = 1;
    for (byte each : input) counts[each & 255]++;
    var heap = new PriorityQueue<Node>(Comparator.comparingInt(Node::weight));
    for (int s = 0; s <= END; s++) if (counts[s] > 0) heap.add(new Node(s, counts[s], null, null));
    while (heap.size() > 1) {
      Node left = heap.poll(), right = heap.poll();
      heap.add(new Node(0, left.weight + right.weight, left, right));
    }
    Huff file = new Huff(new BitSet());
    long[][] codes = new long[END + 1][];
    file.put(MAGIC, 16);
    file.putTree(heap.poll(), 0, 0, codes);
    for (byte each : input) file.put(codes[each & 255][0], (int) codes[each & 255][1]);
    file.put(codes[END][0], (int) codes[END][1]);
    file.put(1, 1); // A BitSet would drop zeros at its end.
    return file.bits.toByteArray();
  }

  public static byte[] decompress(byte[] input) {
    Huff file = new Huff(BitSet.valueOf(input));
    if (file.get(16) != MAGIC) throw new IllegalArgumentException("wrong magic number");
    var output = new java.io.ByteArrayOutputStream();
    for (Node root = file.getTree(), node = root; ; node = root) {
      while (node.left != null) node = file.get(1) == 0 ? node.left : node.right;
      if (node.symbol == END) return output.toByteArray();
      output.write(node.symbol);
    }
  }
}
