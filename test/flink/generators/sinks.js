import { listed } from './listed.js';

const LOG = "CREATE TABLE sink (k STRING, n BIGINT) WITH ('connector' = 'kafka', 'format' = 'json');";
const KEYED =
  "CREATE TABLE sink (k STRING, n BIGINT, PRIMARY KEY (k) NOT ENFORCED) WITH ('connector' = 'jdbc');";
const PRINT = "CREATE TABLE sink (k STRING, n BIGINT) WITH ('connector' = 'print');";
const WINDOWED = `SELECT k, COUNT(*) FROM TABLE(TUMBLE(TABLE a, DESCRIPTOR(ts), INTERVAL '5' SECOND))
GROUP BY k, window_start, window_end`;
const LATEST =
  'SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn FROM a) WHERE rn = 1';

export const sinks = {
  insert: listed({ nullKeys: false, order: 'rows' }, [
    `${LOG}\nINSERT INTO sink SELECT k, v FROM a;\nSELECT k, SUM(n) AS total FROM sink GROUP BY k`,
    `${LOG}\nINSERT INTO sink ${WINDOWED};\nSELECT * FROM sink`,
    `${LOG}\nINSERT INTO sink (n) SELECT v FROM a`,
    `${KEYED}\nINSERT INTO sink SELECT k, COUNT(*) FROM a GROUP BY k;\nSELECT * FROM sink`,
    `${KEYED}\nINSERT INTO sink SELECT k, SUM(v) FROM a GROUP BY k HAVING MOD(SUM(v), 2) = 0;\nSELECT * FROM sink`,
    `${KEYED}\nINSERT INTO sink ${LATEST};\nSELECT SUM(n) AS total FROM sink`,
    `${KEYED}\nINSERT INTO sink SELECT k, v FROM a`,
    `${KEYED}\nINSERT INTO sink SELECT k, v FROM a ON CONFLICT DO DEDUPLICATE`,
    `${KEYED}\nINSERT INTO sink SELECT k, COUNT(*) FROM a GROUP BY k, v ON CONFLICT DO DEDUPLICATE`,
    `${PRINT}\nINSERT INTO sink SELECT k, MAX(v) FROM a GROUP BY k`,
    `${LOG}\nCREATE TABLE other WITH ('connector' = 'blackhole') LIKE sink (EXCLUDING OPTIONS);
EXECUTE STATEMENT SET BEGIN
INSERT INTO sink SELECT k, v FROM a WHERE v > 3;
INSERT INTO other SELECT k, COUNT(*) FROM a GROUP BY k;
END`,
    { sql: `${KEYED}\nINSERT INTO sink SELECT k, COUNT(*) FROM a GROUP BY k`, nullKeys: true },
  ]),
};
