package io.winnow.cluster.kafka;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Options;

/**
 * Holds a partition's copy to about 8 MiB outside the heap, where Streams' defaults allow about 100. A copy is read
 * through once, when its sessions are loaded, so it needs no cache. Public only because Kafka creates it by reflection.
 */
public final class SmallRocksDb implements RocksDBConfigSetter {
    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        var table = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(table.setNoBlockCache(true));
        options.setWriteBufferSize(4 << 20);
        options.setMaxWriteBufferNumber(2);
    }

    @Override
    public void close(String store, Options options) {
        // Nothing native was allocated here.
    }
}
