export { exportToFlink, type ExportedFile } from '../export/flink-export';
