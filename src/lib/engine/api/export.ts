export { exportToFlink, type ExportedFile, type FlinkExport } from '../export/flink-export';
