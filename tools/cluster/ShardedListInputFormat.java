import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.InputSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RecordReader;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.util.LineReader;

/** Gives each task some names of a list, or one shard of a large zip or file of lines. */
public class ShardedListInputFormat extends FileInputFormat<Text, Text> {
  private static final long LEAST_SHARE = 1L << 20;
  private static final long DEFAULT_MOST_SHARE = 1L << 30;
  private static final int LEAST_TASKS = 8;
  /** A shard of lines reads all that comes before its own. */
  private static final int MOST_SHARDS_OF_LINES = 8;

  public static class Names implements InputSplit {
    private String key = "";
    private String[] names = {};
    private long size;

    public Names() {}

    Names(String key, List<String> names, long size) {
      this.key = key;
      this.names = names.toArray(new String[0]);
      this.size = size;
    }

    @Override
    public long getLength() {
      return size;
    }

    @Override
    public String[] getLocations() {
      return new String[0];
    }

    @Override
    public void write(DataOutput out) throws IOException {
      Text.writeString(out, key);
      WritableUtils.writeStringArray(out, names);
      out.writeLong(size);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      key = Text.readString(in);
      names = WritableUtils.readStringArray(in);
      size = in.readLong();
    }
  }

  @Override
  public InputSplit[] getSplits(JobConf job, int tasks) throws IOException {
    List<String> names = listedNames(job);
    long[] sizes = new long[names.size()];
    long total = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = sizeOf(names.get(i), job);
      total += sizes[i];
    }
    long share =
        Math.min(
            Math.max(LEAST_SHARE, total / Math.max(LEAST_TASKS, tasks) + 1),
            job.getLong("mapreduce.input.fileinputformat.split.maxsize", DEFAULT_MOST_SHARE));
    int namesPerTask = job.getInt("mapreduce.input.lineinputformat.linespermap", 1);

    List<InputSplit> splits = new ArrayList<>();
    List<String> whole = new ArrayList<>();
    long wholeSize = 0;
    for (int i = 0; i < sizes.length; i++) {
      long shards = Math.min((sizes[i] + share - 1) / share, mostShards(names.get(i)));
      if (shards <= 1) {
        whole.add(names.get(i));
        wholeSize += sizes[i];
      }
      for (long k = 1; shards > 1 && k <= shards; k++) {
        splits.add(new Names("shard=" + k + "/" + shards, names.subList(i, i + 1), share));
      }
      if (!whole.isEmpty() && (whole.size() >= namesPerTask || i + 1 == sizes.length)) {
        splits.add(new Names("whole", whole, wholeSize));
        whole.clear();
        wholeSize = 0;
      }
    }
    return splits.toArray(new InputSplit[0]);
  }

  private List<String> listedNames(JobConf job) throws IOException {
    List<String> names = new ArrayList<>();
    Text line = new Text();
    for (FileStatus list : listStatus(job)) {
      Path path = list.getPath();
      try (LineReader reader = new LineReader(path.getFileSystem(job).open(path), job)) {
        while (reader.readLine(line) > 0) {
          String name = line.toString().replace("\uFEFF", "").trim();
          if (!name.isEmpty()) names.add(name);
        }
      }
    }
    return names;
  }

  /** 0 for one that cannot be seen from here; its task says what is wrong with it. */
  private static long sizeOf(String name, JobConf job) {
    if (!name.contains(":/")) return new File(name).length();
    try {
      Path path = new Path(name);
      return path.getFileSystem(job).getFileStatus(path).getLen();
    } catch (IOException | IllegalArgumentException unseen) {
      return 0;
    }
  }

  private static long mostShards(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (extension.equals("zip")) return 1_000_000;
    return extension.matches("[tcp]sv|jsonl|ndjson|txt|lines|om") ? MOST_SHARDS_OF_LINES : 1;
  }

  @Override
  public RecordReader<Text, Text> getRecordReader(InputSplit split, JobConf job, Reporter reporter) {
    Names task = (Names) split;
    return new RecordReader<Text, Text>() {
      private int given;

      @Override
      public boolean next(Text key, Text name) {
        if (given == task.names.length) return false;
        key.set(task.key);
        name.set(task.names[given++]);
        return true;
      }

      @Override
      public Text createKey() {
        return new Text();
      }

      @Override
      public Text createValue() {
        return new Text();
      }

      @Override
      public long getPos() {
        return given;
      }

      @Override
      public float getProgress() {
        return (float) given / task.names.length;
      }

      @Override
      public void close() {}
    };
  }
}
