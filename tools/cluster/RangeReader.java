import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Reads a file of the cluster's storage in any order, which {@code hadoop fs} cannot. It writes the
 * size on a line, and answers each line {@code OFFSET SIZE} with those bytes.
 */
public class RangeReader {
  public static void main(String[] arguments) throws IOException {
    OutputStream answers = new FileOutputStream(FileDescriptor.out);
    // A log must not get among the bytes.
    System.setOut(System.err);
    Path path = new Path(arguments[0]);
    FileSystem storage = path.getFileSystem(new Configuration());
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    try (FSDataInputStream file = storage.open(path)) {
      long size = storage.getFileStatus(path).getLen();
      answers.write((size + "\n").getBytes(StandardCharsets.US_ASCII));
      for (String request; (request = requests.readLine()) != null; ) {
        String[] numbers = request.split(" ");
        byte[] bytes = new byte[Integer.parseInt(numbers[1])];
        // Unlike a positioned read, this keeps its connection from one member to the next.
        file.seek(Long.parseLong(numbers[0]));
        file.readFully(bytes);
        answers.write(bytes);
      }
    }
  }
}
