import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;

/** Runs HDFS and YARN until its input ends, with their configuration in the file that is named. */
public class MiniCluster {
  public static void main(String[] arguments) throws Exception {
    Configuration settings = new Configuration();
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", "200");
    settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
    MiniDFSCluster hdfs = new MiniDFSCluster.Builder(settings).build();
    settings.set("fs.defaultFS", hdfs.getURI().toString());

    MiniMRYarnCluster yarn = new MiniMRYarnCluster("mathstream", 1);
    yarn.init(settings);
    yarn.start();
    try (OutputStream file = Files.newOutputStream(Path.of(arguments[0]))) {
      yarn.getConfig().writeXml(file);
    }
    System.out.println("ready " + hdfs.getURI());
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }
}
