-- The tables and rows of kiln.db. The queue's own schema is left out, so no attempt is marked as queued.
CREATE TABLE kiln_schema (version INTEGER PRIMARY KEY);
CREATE TABLE kiln_runs (
    id TEXT PRIMARY KEY,
    created BIGINT NOT NULL,
    state TEXT NOT NULL,
    record TEXT NOT NULL);
CREATE INDEX kiln_runs_by_age ON kiln_runs (created);
CREATE INDEX kiln_runs_by_state ON kiln_runs (state);
CREATE TABLE kiln_documents (
    run TEXT NOT NULL REFERENCES kiln_runs (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (run, name));
CREATE TABLE kiln_attempts (
    run TEXT NOT NULL REFERENCES kiln_runs (id) ON DELETE CASCADE,
    seed INTEGER NOT NULL,
    enqueued INTEGER NOT NULL DEFAULT 0,
    begun INTEGER NOT NULL DEFAULT 0,
    spent_ms BIGINT NOT NULL DEFAULT 0,
    PRIMARY KEY (run, seed));
INSERT INTO kiln_schema VALUES (1);
INSERT INTO kiln_runs VALUES ('01a290bb4f657657b728f3d1bd0f98fc', 639333213243892655, 'done', '{"name":"plain","parent":null,"timeLimit":60,"seeds":2,"tradeoff":[],"goal":"Goal: makespan (the earliest finish), as none was stated.","fromSpreadsheet":false,"started":"2026-12-19T23:55:25.5099239+00:00","finished":"2026-12-19T23:55:30.1934084+00:00","cancelRequested":false,"error":null,"revision":3,"outcome":{"status":"optimal","levels":[7],"lowerBound":7,"boundSource":"split batches","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bb696576feb1b026bc05479514', 639333213310455651, 'done', '{"name":"\u00D6fen","parent":null,"timeLimit":60,"seeds":1,"tradeoff":[],"goal":"Goal: on-time (the least total lateness, then the earliest finish).","fromSpreadsheet":true,"started":"2026-12-19T23:55:31.0619527+00:00","finished":"2026-12-19T23:55:38.8381526+00:00","cancelRequested":false,"error":null,"revision":4,"outcome":{"status":"optimal","levels":[60,1140],"lowerBound":60,"boundSource":"completion order","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bb87e4724f8490ddab1cc266e7', 639333213388524434, 'done', '{"name":"base","parent":null,"timeLimit":60,"seeds":1,"tradeoff":[],"goal":"Goal: makespan (the earliest finish), as none was stated.","fromSpreadsheet":false,"started":"2026-12-19T23:55:38.8681719+00:00","finished":"2026-12-19T23:55:43.8933002+00:00","cancelRequested":false,"error":null,"revision":4,"outcome":{"status":"optimal","levels":[60],"lowerBound":60,"boundSource":"each job alone","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bb9dd57bdc82571d1966216dbd', 639333213444696571, 'done', '{"name":"base, 1 pin","parent":"01a290bb87e4724f8490ddab1cc266e7","timeLimit":60,"seeds":1,"tradeoff":[],"goal":"Goal: makespan (the earliest finish).","fromSpreadsheet":false,"started":"2026-12-19T23:55:44.5098257+00:00","finished":"2026-12-19T23:55:51.0813876+00:00","cancelRequested":false,"error":null,"revision":3,"outcome":{"status":"optimal","levels":[80],"lowerBound":80,"boundSource":"machine work","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bbb83a79f0b001615c6c5ced25', 639333213512264530, 'done', '{"name":"tradeoff","parent":null,"timeLimit":60,"seeds":1,"tradeoff":["batchCount","totalTardiness"],"goal":"Goal: makespan (the earliest finish), as none was stated.","fromSpreadsheet":false,"started":"2026-12-19T23:55:51.3084036+00:00","finished":"2026-12-19T23:55:58.4583772+00:00","cancelRequested":false,"error":null,"revision":2,"outcome":null}');
INSERT INTO kiln_runs VALUES ('01a290bbd4be75848ab2878133ab55d2', 639333213585269568, 'done', '{"name":"infeasible","parent":null,"timeLimit":10,"seeds":1,"tradeoff":[],"goal":"Goal: makespan (the earliest finish), as none was stated.","fromSpreadsheet":false,"started":"2026-12-19T23:55:58.549599+00:00","finished":"2026-12-19T23:56:01.653587+00:00","cancelRequested":false,"error":null,"revision":2,"outcome":{"status":"infeasible","levels":[],"lowerBound":null,"boundSource":null,"method":"auto","reasons":["Job A cannot be complete before 5 even with the shop to itself, but its deadline is 4."]}}');
INSERT INTO kiln_runs VALUES ('01a290bbe19476b7a2b55cae74c2e893', 639333213618124962, 'failed', '{"name":"failed","parent":null,"timeLimit":600,"seeds":1,"tradeoff":[],"goal":"Goal: totalTardiness=2, busyTime, setupCost.","fromSpreadsheet":false,"started":"2026-12-19T23:56:01.8521877+00:00","finished":"2026-12-19T23:56:03.4791289+00:00","cancelRequested":false,"error":"The solver crashed with exit code 137.","revision":4,"outcome":{"status":"feasible","levels":[7110],"lowerBound":3090,"boundSource":"split batches","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bbe8487a919097366baa5bb602', 639333213635282367, 'cancelled', '{"name":"cancelled","parent":null,"timeLimit":600,"seeds":1,"tradeoff":[],"goal":"Goal: totalTardiness=2, busyTime, setupCost.","fromSpreadsheet":false,"started":"2026-12-19T23:56:03.5345049+00:00","finished":"2026-12-19T23:56:12.921677+00:00","cancelRequested":true,"error":null,"revision":5,"outcome":{"status":"feasible","levels":[7595],"lowerBound":3090,"boundSource":"split batches","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bc0d6f70098768249b928dd8a4', 639333213730399770, 'running', '{"name":"running","parent":null,"timeLimit":600,"seeds":1,"tradeoff":[],"goal":"Goal: totalTardiness=2, busyTime, setupCost.","fromSpreadsheet":false,"started":"2026-12-19T23:56:13.0564675+00:00","finished":null,"cancelRequested":false,"error":null,"revision":3,"outcome":{"status":"feasible","levels":[7595],"lowerBound":3090,"boundSource":"split batches","method":"auto","reasons":[]}}');
INSERT INTO kiln_runs VALUES ('01a290bc0d9478fcbb56d51cfed8e239', 639333213730767541, 'queued', '{"name":"queued","parent":null,"timeLimit":60,"seeds":1,"tradeoff":[],"goal":"Goal: makespan (the earliest finish), as none was stated.","fromSpreadsheet":false,"started":null,"finished":null,"cancelRequested":false,"error":null,"revision":0,"outcome":null}');
INSERT INTO kiln_documents VALUES ('01a290bb4f657657b728f3d1bd0f98fc', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "oven", "capacity": 2}
  ],
  "jobs": [
    {"id": "A", "due": 5, "operations": [{"on": "oven", "duration": 5}]},
    {"id": "B", "operations": [{"on": "oven", "duration": 4}]},
    {"id": "C", "due": 2, "operations": [{"on": "oven", "duration": 2}]}
  ],
  "objective": {"makespan": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bb4f657657b728f3d1bd0f98fc', 'plan', '{
  "version": 1,
  "status": "optimal",
  "objective": 7,
  "lowerBound": 7,
  "gap": 0,
  "boundSource": "split batches",
  "method": "auto",
  "reasons": [],
  "batches": [
    {"machine": "oven", "start": 0, "end": 5, "operations": [{"job": "A", "step": 1}, {"job": "B", "step": 1}]},
    {"machine": "oven", "start": 5, "end": 7, "operations": [{"job": "C", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bb696576feb1b026bc05479514', 'problem', '{
  "version": 1,
  "planStart": "2027-03-01 06:00",
  "timeZone": "Europe/Berlin",
  "timeUnit": "minutes",
  "machines": [
    {"id": "oven-1", "group": "oven", "capacity": 5}
  ],
  "jobs": [
    {"id": "Ö-1", "size": 3, "due": "2027-03-01", "operations": [{"on": "oven", "duration": 600}]},
    {"id": "Ö-2", "size": 3, "due": "2027-03-01 15:00", "operations": [{"on": "oven", "duration": 540}]}
  ],
  "objective": "on-time"
}
');
INSERT INTO kiln_documents VALUES ('01a290bb696576feb1b026bc05479514', 'plan', '{
  "version": 1,
  "status": "optimal",
  "objective": 60,
  "lowerBound": 60,
  "gap": 0,
  "boundSource": "completion order",
  "method": "auto",
  "levels": [60, 1140],
  "reasons": [],
  "planStart": "2027-03-01T06:00:00+01:00",
  "timeZone": "Europe/Berlin",
  "timeUnit": "minutes",
  "batches": [
    {"machine": "oven-1", "start": 0, "end": 540, "startsAt": "2027-03-01T06:00:00+01:00", "endsAt": "2027-03-01T15:00:00+01:00", "operations": [{"job": "Ö-2", "step": 1}]},
    {"machine": "oven-1", "start": 540, "end": 1140, "startsAt": "2027-03-01T15:00:00+01:00", "endsAt": "2027-03-02T01:00:00+01:00", "operations": [{"job": "Ö-1", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bb87e4724f8490ddab1cc266e7', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "big", "group": "oven", "capacity": 10},
    {"id": "small", "group": "oven", "capacity": 4}
  ],
  "jobs": [
    {"id": "A", "size": 8, "release": 10, "due": 35, "operations": [{"on": "oven", "duration": 30}]},
    {"id": "B", "size": 8, "release": 40, "operations": [{"on": "oven", "duration": 20}]}
  ],
  "objective": {"makespan": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bb87e4724f8490ddab1cc266e7', 'plan', '{
  "version": 1,
  "status": "optimal",
  "objective": 60,
  "lowerBound": 60,
  "gap": 0,
  "boundSource": "each job alone",
  "method": "auto",
  "reasons": [],
  "batches": [
    {"machine": "big", "start": 10, "end": 40, "operations": [{"job": "A", "step": 1}]},
    {"machine": "big", "start": 40, "end": 60, "operations": [{"job": "B", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bb9dd57bdc82571d1966216dbd', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "big", "group": "oven", "capacity": 10},
    {"id": "small", "group": "oven", "capacity": 4}
  ],
  "jobs": [
    {"id": "A", "size": 8, "release": 10, "due": 35, "operations": [{"on": "oven", "duration": 30}]},
    {"id": "B", "size": 8, "release": 40, "operations": [{"on": "oven", "duration": 20}]}
  ],
  "pinned": [
    {"machine": "big", "start": 30, "operations": [{"job": "A", "step": 1}]}
  ],
  "objective": {"makespan": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bb9dd57bdc82571d1966216dbd', 'start', '{
  "version": 1,
  "status": "unknown",
  "objective": null,
  "lowerBound": null,
  "gap": null,
  "boundSource": null,
  "method": "",
  "reasons": [],
  "batches": [
    {"machine": "big", "start": 40, "end": 60, "operations": [{"job": "B", "step": 1}]},
    {"machine": "big", "start": 30, "end": 60, "operations": [{"job": "A", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bb9dd57bdc82571d1966216dbd', 'plan', '{
  "version": 1,
  "status": "optimal",
  "objective": 80,
  "lowerBound": 80,
  "gap": 0,
  "boundSource": "machine work",
  "method": "auto",
  "reasons": [],
  "batches": [
    {"machine": "big", "start": 30, "end": 60, "operations": [{"job": "A", "step": 1}]},
    {"machine": "big", "start": 60, "end": 80, "operations": [{"job": "B", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bbb83a79f0b001615c6c5ced25', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "big", "group": "oven", "capacity": 10},
    {"id": "small", "group": "oven", "capacity": 4}
  ],
  "jobs": [
    {"id": "A", "size": 5, "release": 10, "due": 35, "operations": [{"on": "oven", "duration": 30}]},
    {"id": "B", "size": 5, "release": 40, "operations": [{"on": "oven", "duration": 20}]}
  ],
  "objective": {"makespan": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bbb83a79f0b001615c6c5ced25', 'point-1', '{
  "version": 1,
  "status": "feasible",
  "objective": 70,
  "lowerBound": null,
  "gap": null,
  "boundSource": null,
  "method": "pareto",
  "reasons": [],
  "batches": [
    {"machine": "big", "start": 40, "end": 70, "operations": [{"job": "A", "step": 1}, {"job": "B", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bbb83a79f0b001615c6c5ced25', 'point-2', '{
  "version": 1,
  "status": "feasible",
  "objective": 60,
  "lowerBound": null,
  "gap": null,
  "boundSource": null,
  "method": "pareto",
  "reasons": [],
  "batches": [
    {"machine": "big", "start": 10, "end": 40, "operations": [{"job": "A", "step": 1}]},
    {"machine": "big", "start": 40, "end": 60, "operations": [{"job": "B", "step": 1}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bbb83a79f0b001615c6c5ced25', 'front', '{"first":"batchCount","second":"totalTardiness","points":[{"first":1,"second":35,"proved":true,"supported":true},{"first":2,"second":5,"proved":true,"supported":true}],"complete":true,"statement":"The front is proved complete.","reasons":[]}');
INSERT INTO kiln_documents VALUES ('01a290bbd4be75848ab2878133ab55d2', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "oven", "capacity": 2}
  ],
  "jobs": [
    {"id": "A", "deadline": 4, "operations": [{"on": "oven", "duration": 5}]},
    {"id": "B", "operations": [{"on": "oven", "duration": 4}]},
    {"id": "C", "due": 2, "operations": [{"on": "oven", "duration": 2}]}
  ],
  "objective": {"makespan": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bbd4be75848ab2878133ab55d2', 'plan', '{
  "version": 1,
  "status": "infeasible",
  "objective": null,
  "lowerBound": null,
  "gap": null,
  "boundSource": null,
  "method": "auto",
  "reasons": [
    "Job A cannot be complete before 5 even with the shop to itself, but its deadline is 4."
  ],
  "batches": []
}
');
INSERT INTO kiln_documents VALUES ('01a290bbe19476b7a2b55cae74c2e893', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "washer", "capacity": {"kg": 800, "trays": 8}, "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "furnace-1", "group": "furnace", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "carburise-920", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "furnace-2", "group": "furnace", "capacity": {"kg": 600, "trays": 4}, "initialFamily": "harden-850", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "temper-1", "group": "temper", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "temper-180", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "temper-2", "group": "temper", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "temper-560", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]}
  ],
  "setups": [
    {"from": "harden-850", "to": "carburise-920", "time": 45, "cost": 40},
    {"from": "carburise-920", "to": "harden-850", "time": 60, "cost": 25},
    {"from": "temper-180", "to": "temper-560", "time": 45, "cost": 30},
    {"from": "temper-560", "to": "temper-180", "time": 90, "cost": 10}
  ],
  "jobs": [
    {"id": "gear-1", "size": {"kg": 220, "trays": 2}, "due": 900, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "gear-2", "size": {"kg": 180, "trays": 2}, "due": 900, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "race-1", "size": {"kg": 140, "trays": 2}, "due": 960, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-1", "size": {"kg": 380, "trays": 2}, "due": 720, "weight": 3, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "shaft-2", "size": {"kg": 260, "trays": 2}, "due": 840, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "bolt-1", "size": {"kg": 150, "trays": 1}, "due": 720, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "pin-1", "size": {"kg": 90, "trays": 1}, "due": 600, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-2", "size": {"kg": 120, "trays": 2}, "due": 840, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "bolt-2", "size": {"kg": 210, "trays": 2}, "release": 120, "due": 960, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "gear-3", "size": {"kg": 310, "trays": 3}, "release": 120, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-3", "size": {"kg": 440, "trays": 3}, "release": 240, "due": 960, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-2", "size": {"kg": 160, "trays": 2}, "release": 240, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-3", "size": {"kg": 70, "trays": 1}, "release": 240, "due": 900, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "bolt-3", "size": {"kg": 180, "trays": 1}, "release": 420, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "gear-4", "size": {"kg": 260, "trays": 2}, "release": 420, "due": 1920, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-4", "size": {"kg": 300, "trays": 2}, "release": 420, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-3", "size": {"kg": 110, "trays": 1}, "release": 480, "due": 2040, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-4", "size": {"kg": 100, "trays": 2}, "release": 1440, "due": 1920, "weight": 3, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "gear-5", "size": {"kg": 340, "trays": 3}, "release": 1440, "due": 2340, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-5", "size": {"kg": 280, "trays": 2}, "release": 1440, "due": 2040, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "bolt-4", "size": {"kg": 240, "trays": 2}, "release": 1440, "due": 2160, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-4", "size": {"kg": 190, "trays": 2}, "release": 1560, "due": 2400, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-5", "size": {"kg": 80, "trays": 1}, "release": 1560, "due": 2160, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-6", "size": {"kg": 350, "trays": 3}, "release": 1560, "due": 2280, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]}
  ],
  "objective": {"totalTardiness": 2, "busyTime": 1, "setupCost": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bbe19476b7a2b55cae74c2e893', 'plan', '{
  "version": 1,
  "status": "feasible",
  "objective": 7110,
  "lowerBound": 3090,
  "gap": 0.5654008438818565,
  "boundSource": "split batches",
  "method": "auto",
  "reasons": [],
  "batches": [
    {"machine": "washer", "start": 0, "end": 30, "operations": [{"job": "gear-1", "step": 1}, {"job": "shaft-2", "step": 1}, {"job": "bolt-1", "step": 1}, {"job": "pin-2", "step": 1}]},
    {"machine": "washer", "start": 30, "end": 60, "operations": [{"job": "gear-2", "step": 1}, {"job": "race-1", "step": 1}, {"job": "shaft-1", "step": 1}, {"job": "pin-1", "step": 1}]},
    {"machine": "washer", "start": 480, "end": 510, "operations": [{"job": "race-2", "step": 1}, {"job": "pin-3", "step": 1}, {"job": "bolt-3", "step": 1}, {"job": "gear-4", "step": 1}, {"job": "race-3", "step": 1}]},
    {"machine": "washer", "start": 510, "end": 540, "operations": [{"job": "bolt-2", "step": 1}, {"job": "shaft-4", "step": 1}]},
    {"machine": "washer", "start": 540, "end": 570, "operations": [{"job": "gear-3", "step": 1}, {"job": "shaft-3", "step": 1}]},
    {"machine": "washer", "start": 1560, "end": 1590, "operations": [{"job": "race-4", "step": 1}, {"job": "shaft-6", "step": 1}]},
    {"machine": "washer", "start": 1590, "end": 1620, "operations": [{"job": "pin-4", "step": 1}, {"job": "gear-5", "step": 1}, {"job": "bolt-4", "step": 1}]},
    {"machine": "washer", "start": 1620, "end": 1650, "operations": [{"job": "shaft-5", "step": 1}, {"job": "pin-5", "step": 1}]},
    {"machine": "furnace-1", "start": 120, "end": 240, "operations": [{"job": "shaft-1", "step": 2}, {"job": "shaft-2", "step": 2}, {"job": "bolt-1", "step": 2}, {"job": "pin-1", "step": 2}]},
    {"machine": "furnace-1", "start": 285, "end": 555, "operations": [{"job": "race-1", "step": 2}]},
    {"machine": "furnace-1", "start": 615, "end": 735, "operations": [{"job": "bolt-2", "step": 2}, {"job": "bolt-3", "step": 2}, {"job": "shaft-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1440, "end": 1740, "operations": [{"job": "gear-3", "step": 2}, {"job": "gear-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1800, "end": 1920, "operations": [{"job": "shaft-5", "step": 2}, {"job": "bolt-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1920, "end": 2040, "operations": [{"job": "shaft-6", "step": 2}]},
    {"machine": "furnace-2", "start": 60, "end": 360, "operations": [{"job": "gear-1", "step": 2}, {"job": "gear-2", "step": 2}]},
    {"machine": "furnace-2", "start": 510, "end": 600, "operations": [{"job": "pin-2", "step": 2}, {"job": "pin-3", "step": 2}]},
    {"machine": "furnace-2", "start": 600, "end": 720, "operations": [{"job": "shaft-3", "step": 2}]},
    {"machine": "furnace-2", "start": 1440, "end": 1710, "operations": [{"job": "race-2", "step": 2}, {"job": "race-3", "step": 2}]},
    {"machine": "furnace-2", "start": 1770, "end": 1860, "operations": [{"job": "pin-4", "step": 2}, {"job": "pin-5", "step": 2}]},
    {"machine": "furnace-2", "start": 1905, "end": 2205, "operations": [{"job": "gear-5", "step": 2}]},
    {"machine": "furnace-2", "start": 2880, "end": 3150, "operations": [{"job": "race-4", "step": 2}]},
    {"machine": "temper-1", "start": 360, "end": 480, "operations": [{"job": "gear-1", "step": 3}, {"job": "gear-2", "step": 3}, {"job": "pin-1", "step": 3}]},
    {"machine": "temper-1", "start": 600, "end": 720, "operations": [{"job": "race-1", "step": 3}, {"job": "pin-2", "step": 3}, {"job": "pin-3", "step": 3}]},
    {"machine": "temper-1", "start": 765, "end": 900, "operations": [{"job": "bolt-2", "step": 3}, {"job": "bolt-3", "step": 3}]},
    {"machine": "temper-1", "start": 1740, "end": 1860, "operations": [{"job": "gear-3", "step": 3}, {"job": "gear-4", "step": 3}]},
    {"machine": "temper-1", "start": 1860, "end": 1980, "operations": [{"job": "pin-4", "step": 3}, {"job": "pin-5", "step": 3}]},
    {"machine": "temper-1", "start": 2205, "end": 2325, "operations": [{"job": "gear-5", "step": 3}]},
    {"machine": "temper-1", "start": 3150, "end": 3270, "operations": [{"job": "race-4", "step": 3}]},
    {"machine": "temper-2", "start": 240, "end": 390, "operations": [{"job": "shaft-1", "step": 3}, {"job": "shaft-2", "step": 3}, {"job": "bolt-1", "step": 3}]},
    {"machine": "temper-2", "start": 735, "end": 885, "operations": [{"job": "shaft-3", "step": 3}, {"job": "shaft-4", "step": 3}]},
    {"machine": "temper-2", "start": 1710, "end": 1830, "operations": [{"job": "race-2", "step": 3}, {"job": "race-3", "step": 3}]},
    {"machine": "temper-2", "start": 1920, "end": 2070, "operations": [{"job": "shaft-5", "step": 3}, {"job": "bolt-4", "step": 3}]},
    {"machine": "temper-2", "start": 2070, "end": 2220, "operations": [{"job": "shaft-6", "step": 3}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bbe8487a919097366baa5bb602', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "washer", "capacity": {"kg": 800, "trays": 8}, "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "furnace-1", "group": "furnace", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "carburise-920", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "furnace-2", "group": "furnace", "capacity": {"kg": 600, "trays": 4}, "initialFamily": "harden-850", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "temper-1", "group": "temper", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "temper-180", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "temper-2", "group": "temper", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "temper-560", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]}
  ],
  "setups": [
    {"from": "harden-850", "to": "carburise-920", "time": 45, "cost": 40},
    {"from": "carburise-920", "to": "harden-850", "time": 60, "cost": 25},
    {"from": "temper-180", "to": "temper-560", "time": 45, "cost": 30},
    {"from": "temper-560", "to": "temper-180", "time": 90, "cost": 10}
  ],
  "jobs": [
    {"id": "gear-1", "size": {"kg": 220, "trays": 2}, "due": 900, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "gear-2", "size": {"kg": 180, "trays": 2}, "due": 900, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "race-1", "size": {"kg": 140, "trays": 2}, "due": 960, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-1", "size": {"kg": 380, "trays": 2}, "due": 720, "weight": 3, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "shaft-2", "size": {"kg": 260, "trays": 2}, "due": 840, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "bolt-1", "size": {"kg": 150, "trays": 1}, "due": 720, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "pin-1", "size": {"kg": 90, "trays": 1}, "due": 600, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-2", "size": {"kg": 120, "trays": 2}, "due": 840, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "bolt-2", "size": {"kg": 210, "trays": 2}, "release": 120, "due": 960, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "gear-3", "size": {"kg": 310, "trays": 3}, "release": 120, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-3", "size": {"kg": 440, "trays": 3}, "release": 240, "due": 960, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-2", "size": {"kg": 160, "trays": 2}, "release": 240, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-3", "size": {"kg": 70, "trays": 1}, "release": 240, "due": 900, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "bolt-3", "size": {"kg": 180, "trays": 1}, "release": 420, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "gear-4", "size": {"kg": 260, "trays": 2}, "release": 420, "due": 1920, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-4", "size": {"kg": 300, "trays": 2}, "release": 420, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-3", "size": {"kg": 110, "trays": 1}, "release": 480, "due": 2040, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-4", "size": {"kg": 100, "trays": 2}, "release": 1440, "due": 1920, "weight": 3, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "gear-5", "size": {"kg": 340, "trays": 3}, "release": 1440, "due": 2340, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-5", "size": {"kg": 280, "trays": 2}, "release": 1440, "due": 2040, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "bolt-4", "size": {"kg": 240, "trays": 2}, "release": 1440, "due": 2160, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-4", "size": {"kg": 190, "trays": 2}, "release": 1560, "due": 2400, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-5", "size": {"kg": 80, "trays": 1}, "release": 1560, "due": 2160, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-6", "size": {"kg": 350, "trays": 3}, "release": 1560, "due": 2280, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]}
  ],
  "objective": {"totalTardiness": 2, "busyTime": 1, "setupCost": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bbe8487a919097366baa5bb602', 'plan', '{
  "version": 1,
  "status": "feasible",
  "objective": 7595,
  "lowerBound": 3090,
  "gap": 0.5931533903884134,
  "boundSource": "split batches",
  "method": "auto",
  "reasons": [],
  "batches": [
    {"machine": "washer", "start": 0, "end": 30, "operations": [{"job": "gear-1", "step": 1}, {"job": "shaft-1", "step": 1}, {"job": "pin-1", "step": 1}]},
    {"machine": "washer", "start": 30, "end": 60, "operations": [{"job": "gear-2", "step": 1}, {"job": "race-1", "step": 1}, {"job": "shaft-2", "step": 1}, {"job": "bolt-1", "step": 1}]},
    {"machine": "washer", "start": 60, "end": 90, "operations": [{"job": "pin-2", "step": 1}]},
    {"machine": "washer", "start": 120, "end": 150, "operations": [{"job": "bolt-2", "step": 1}, {"job": "gear-3", "step": 1}]},
    {"machine": "washer", "start": 240, "end": 270, "operations": [{"job": "shaft-3", "step": 1}, {"job": "race-2", "step": 1}, {"job": "pin-3", "step": 1}]},
    {"machine": "washer", "start": 420, "end": 450, "operations": [{"job": "bolt-3", "step": 1}, {"job": "gear-4", "step": 1}, {"job": "shaft-4", "step": 1}]},
    {"machine": "washer", "start": 480, "end": 510, "operations": [{"job": "race-3", "step": 1}]},
    {"machine": "washer", "start": 1440, "end": 1470, "operations": [{"job": "pin-4", "step": 1}, {"job": "gear-5", "step": 1}, {"job": "shaft-5", "step": 1}]},
    {"machine": "washer", "start": 1470, "end": 1500, "operations": [{"job": "bolt-4", "step": 1}]},
    {"machine": "washer", "start": 1560, "end": 1590, "operations": [{"job": "race-4", "step": 1}, {"job": "pin-5", "step": 1}, {"job": "shaft-6", "step": 1}]},
    {"machine": "furnace-1", "start": 60, "end": 180, "operations": [{"job": "shaft-1", "step": 2}, {"job": "shaft-2", "step": 2}, {"job": "bolt-1", "step": 2}]},
    {"machine": "furnace-1", "start": 225, "end": 495, "operations": [{"job": "race-1", "step": 2}]},
    {"machine": "furnace-1", "start": 555, "end": 675, "operations": [{"job": "bolt-2", "step": 2}, {"job": "shaft-3", "step": 2}, {"job": "bolt-3", "step": 2}]},
    {"machine": "furnace-1", "start": 1440, "end": 1740, "operations": [{"job": "gear-3", "step": 2}, {"job": "gear-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1800, "end": 1920, "operations": [{"job": "shaft-5", "step": 2}, {"job": "bolt-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1920, "end": 2040, "operations": [{"job": "shaft-6", "step": 2}]},
    {"machine": "furnace-1", "start": 2880, "end": 3150, "operations": [{"job": "race-4", "step": 2}]},
    {"machine": "furnace-2", "start": 30, "end": 120, "operations": [{"job": "pin-1", "step": 2}]},
    {"machine": "furnace-2", "start": 165, "end": 465, "operations": [{"job": "gear-1", "step": 2}, {"job": "gear-2", "step": 2}]},
    {"machine": "furnace-2", "start": 525, "end": 615, "operations": [{"job": "pin-2", "step": 2}, {"job": "pin-3", "step": 2}]},
    {"machine": "furnace-2", "start": 615, "end": 735, "operations": [{"job": "shaft-4", "step": 2}]},
    {"machine": "furnace-2", "start": 1440, "end": 1710, "operations": [{"job": "race-2", "step": 2}, {"job": "race-3", "step": 2}]},
    {"machine": "furnace-2", "start": 1770, "end": 1860, "operations": [{"job": "pin-4", "step": 2}, {"job": "pin-5", "step": 2}]},
    {"machine": "furnace-2", "start": 1905, "end": 2205, "operations": [{"job": "gear-5", "step": 2}]},
    {"machine": "temper-1", "start": 120, "end": 240, "operations": [{"job": "pin-1", "step": 3}]},
    {"machine": "temper-1", "start": 465, "end": 585, "operations": [{"job": "gear-1", "step": 3}, {"job": "gear-2", "step": 3}]},
    {"machine": "temper-1", "start": 615, "end": 735, "operations": [{"job": "pin-2", "step": 3}, {"job": "pin-3", "step": 3}]},
    {"machine": "temper-1", "start": 780, "end": 930, "operations": [{"job": "shaft-4", "step": 3}]},
    {"machine": "temper-1", "start": 1740, "end": 1860, "operations": [{"job": "gear-3", "step": 3}, {"job": "gear-4", "step": 3}]},
    {"machine": "temper-1", "start": 1860, "end": 1980, "operations": [{"job": "pin-4", "step": 3}, {"job": "pin-5", "step": 3}]},
    {"machine": "temper-1", "start": 2205, "end": 2325, "operations": [{"job": "gear-5", "step": 3}]},
    {"machine": "temper-1", "start": 3150, "end": 3270, "operations": [{"job": "race-4", "step": 3}]},
    {"machine": "temper-2", "start": 180, "end": 330, "operations": [{"job": "shaft-1", "step": 3}, {"job": "shaft-2", "step": 3}, {"job": "bolt-1", "step": 3}]},
    {"machine": "temper-2", "start": 495, "end": 615, "operations": [{"job": "race-1", "step": 3}]},
    {"machine": "temper-2", "start": 675, "end": 825, "operations": [{"job": "bolt-2", "step": 3}, {"job": "shaft-3", "step": 3}, {"job": "bolt-3", "step": 3}]},
    {"machine": "temper-2", "start": 1710, "end": 1830, "operations": [{"job": "race-2", "step": 3}, {"job": "race-3", "step": 3}]},
    {"machine": "temper-2", "start": 1920, "end": 2070, "operations": [{"job": "shaft-5", "step": 3}, {"job": "bolt-4", "step": 3}]},
    {"machine": "temper-2", "start": 2070, "end": 2220, "operations": [{"job": "shaft-6", "step": 3}]}
  ]
}
');
INSERT INTO kiln_documents VALUES ('01a290bc0d6f70098768249b928dd8a4', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "washer", "capacity": {"kg": 800, "trays": 8}, "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "furnace-1", "group": "furnace", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "carburise-920", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "furnace-2", "group": "furnace", "capacity": {"kg": 600, "trays": 4}, "initialFamily": "harden-850", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "temper-1", "group": "temper", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "temper-180", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]},
    {"id": "temper-2", "group": "temper", "capacity": {"kg": 900, "trays": 6}, "initialFamily": "temper-560", "staffed": [[0, 960], [1440, 2400], [2880, 3840], [4320, 5280], [5760, 6720]]}
  ],
  "setups": [
    {"from": "harden-850", "to": "carburise-920", "time": 45, "cost": 40},
    {"from": "carburise-920", "to": "harden-850", "time": 60, "cost": 25},
    {"from": "temper-180", "to": "temper-560", "time": 45, "cost": 30},
    {"from": "temper-560", "to": "temper-180", "time": 90, "cost": 10}
  ],
  "jobs": [
    {"id": "gear-1", "size": {"kg": 220, "trays": 2}, "due": 900, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "gear-2", "size": {"kg": 180, "trays": 2}, "due": 900, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "race-1", "size": {"kg": 140, "trays": 2}, "due": 960, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-1", "size": {"kg": 380, "trays": 2}, "due": 720, "weight": 3, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "shaft-2", "size": {"kg": 260, "trays": 2}, "due": 840, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "bolt-1", "size": {"kg": 150, "trays": 1}, "due": 720, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "pin-1", "size": {"kg": 90, "trays": 1}, "due": 600, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-2", "size": {"kg": 120, "trays": 2}, "due": 840, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "bolt-2", "size": {"kg": 210, "trays": 2}, "release": 120, "due": 960, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "gear-3", "size": {"kg": 310, "trays": 3}, "release": 120, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-3", "size": {"kg": 440, "trays": 3}, "release": 240, "due": 960, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-2", "size": {"kg": 160, "trays": 2}, "release": 240, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-3", "size": {"kg": 70, "trays": 1}, "release": 240, "due": 900, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "bolt-3", "size": {"kg": 180, "trays": 1}, "release": 420, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "gear-4", "size": {"kg": 260, "trays": 2}, "release": 420, "due": 1920, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-4", "size": {"kg": 300, "trays": 2}, "release": 420, "due": 1800, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-3", "size": {"kg": 110, "trays": 1}, "release": 480, "due": 2040, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-4", "size": {"kg": 100, "trays": 2}, "release": 1440, "due": 1920, "weight": 3, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "gear-5", "size": {"kg": 340, "trays": 3}, "release": 1440, "due": 2340, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 300, "family": "carburise-920", "maxDuration": 330}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-5", "size": {"kg": 280, "trays": 2}, "release": 1440, "due": 2040, "weight": 2, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]},
    {"id": "bolt-4", "size": {"kg": 240, "trays": 2}, "release": 1440, "due": 2160, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 105, "family": "harden-850", "maxDuration": 135}, {"on": "temper", "duration": 135, "family": "temper-560", "maxWait": 240}]},
    {"id": "race-4", "size": {"kg": 190, "trays": 2}, "release": 1560, "due": 2400, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 270, "family": "carburise-920", "maxDuration": 300}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "pin-5", "size": {"kg": 80, "trays": 1}, "release": 1560, "due": 2160, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 90, "family": "harden-850", "maxDuration": 120}, {"on": "temper", "duration": 120, "family": "temper-180", "maxWait": 120}]},
    {"id": "shaft-6", "size": {"kg": 350, "trays": 3}, "release": 1560, "due": 2280, "operations": [{"on": "washer", "duration": 30}, {"on": "furnace", "duration": 120, "family": "harden-850", "maxDuration": 150}, {"on": "temper", "duration": 150, "family": "temper-560", "maxWait": 240}]}
  ],
  "objective": {"totalTardiness": 2, "busyTime": 1, "setupCost": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bc0d9478fcbb56d51cfed8e239', 'problem', '{
  "version": 1,
  "machines": [
    {"id": "oven", "capacity": 2}
  ],
  "jobs": [
    {"id": "A", "due": 5, "operations": [{"on": "oven", "duration": 5}]},
    {"id": "B", "operations": [{"on": "oven", "duration": 4}]},
    {"id": "C", "due": 2, "operations": [{"on": "oven", "duration": 2}]}
  ],
  "objective": {"makespan": 1}
}
');
INSERT INTO kiln_documents VALUES ('01a290bc0d6f70098768249b928dd8a4', 'plan', '{
  "version": 1,
  "status": "feasible",
  "objective": 7595,
  "lowerBound": 3090,
  "gap": 0.5931533903884134,
  "boundSource": "split batches",
  "method": "auto",
  "reasons": [],
  "batches": [
    {"machine": "washer", "start": 0, "end": 30, "operations": [{"job": "gear-1", "step": 1}, {"job": "shaft-1", "step": 1}, {"job": "pin-1", "step": 1}]},
    {"machine": "washer", "start": 30, "end": 60, "operations": [{"job": "gear-2", "step": 1}, {"job": "race-1", "step": 1}, {"job": "shaft-2", "step": 1}, {"job": "bolt-1", "step": 1}]},
    {"machine": "washer", "start": 60, "end": 90, "operations": [{"job": "pin-2", "step": 1}]},
    {"machine": "washer", "start": 120, "end": 150, "operations": [{"job": "bolt-2", "step": 1}, {"job": "gear-3", "step": 1}]},
    {"machine": "washer", "start": 240, "end": 270, "operations": [{"job": "shaft-3", "step": 1}, {"job": "race-2", "step": 1}, {"job": "pin-3", "step": 1}]},
    {"machine": "washer", "start": 420, "end": 450, "operations": [{"job": "bolt-3", "step": 1}, {"job": "gear-4", "step": 1}, {"job": "shaft-4", "step": 1}]},
    {"machine": "washer", "start": 480, "end": 510, "operations": [{"job": "race-3", "step": 1}]},
    {"machine": "washer", "start": 1440, "end": 1470, "operations": [{"job": "pin-4", "step": 1}, {"job": "gear-5", "step": 1}, {"job": "shaft-5", "step": 1}]},
    {"machine": "washer", "start": 1470, "end": 1500, "operations": [{"job": "bolt-4", "step": 1}]},
    {"machine": "washer", "start": 1560, "end": 1590, "operations": [{"job": "race-4", "step": 1}, {"job": "pin-5", "step": 1}, {"job": "shaft-6", "step": 1}]},
    {"machine": "furnace-1", "start": 60, "end": 180, "operations": [{"job": "shaft-1", "step": 2}, {"job": "shaft-2", "step": 2}, {"job": "bolt-1", "step": 2}]},
    {"machine": "furnace-1", "start": 225, "end": 495, "operations": [{"job": "race-1", "step": 2}]},
    {"machine": "furnace-1", "start": 555, "end": 675, "operations": [{"job": "bolt-2", "step": 2}, {"job": "shaft-3", "step": 2}, {"job": "bolt-3", "step": 2}]},
    {"machine": "furnace-1", "start": 1440, "end": 1740, "operations": [{"job": "gear-3", "step": 2}, {"job": "gear-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1800, "end": 1920, "operations": [{"job": "shaft-5", "step": 2}, {"job": "bolt-4", "step": 2}]},
    {"machine": "furnace-1", "start": 1920, "end": 2040, "operations": [{"job": "shaft-6", "step": 2}]},
    {"machine": "furnace-1", "start": 2880, "end": 3150, "operations": [{"job": "race-4", "step": 2}]},
    {"machine": "furnace-2", "start": 30, "end": 120, "operations": [{"job": "pin-1", "step": 2}]},
    {"machine": "furnace-2", "start": 165, "end": 465, "operations": [{"job": "gear-1", "step": 2}, {"job": "gear-2", "step": 2}]},
    {"machine": "furnace-2", "start": 525, "end": 615, "operations": [{"job": "pin-2", "step": 2}, {"job": "pin-3", "step": 2}]},
    {"machine": "furnace-2", "start": 615, "end": 735, "operations": [{"job": "shaft-4", "step": 2}]},
    {"machine": "furnace-2", "start": 1440, "end": 1710, "operations": [{"job": "race-2", "step": 2}, {"job": "race-3", "step": 2}]},
    {"machine": "furnace-2", "start": 1770, "end": 1860, "operations": [{"job": "pin-4", "step": 2}, {"job": "pin-5", "step": 2}]},
    {"machine": "furnace-2", "start": 1905, "end": 2205, "operations": [{"job": "gear-5", "step": 2}]},
    {"machine": "temper-1", "start": 120, "end": 240, "operations": [{"job": "pin-1", "step": 3}]},
    {"machine": "temper-1", "start": 465, "end": 585, "operations": [{"job": "gear-1", "step": 3}, {"job": "gear-2", "step": 3}]},
    {"machine": "temper-1", "start": 615, "end": 735, "operations": [{"job": "pin-2", "step": 3}, {"job": "pin-3", "step": 3}]},
    {"machine": "temper-1", "start": 780, "end": 930, "operations": [{"job": "shaft-4", "step": 3}]},
    {"machine": "temper-1", "start": 1740, "end": 1860, "operations": [{"job": "gear-3", "step": 3}, {"job": "gear-4", "step": 3}]},
    {"machine": "temper-1", "start": 1860, "end": 1980, "operations": [{"job": "pin-4", "step": 3}, {"job": "pin-5", "step": 3}]},
    {"machine": "temper-1", "start": 2205, "end": 2325, "operations": [{"job": "gear-5", "step": 3}]},
    {"machine": "temper-1", "start": 3150, "end": 3270, "operations": [{"job": "race-4", "step": 3}]},
    {"machine": "temper-2", "start": 180, "end": 330, "operations": [{"job": "shaft-1", "step": 3}, {"job": "shaft-2", "step": 3}, {"job": "bolt-1", "step": 3}]},
    {"machine": "temper-2", "start": 495, "end": 615, "operations": [{"job": "race-1", "step": 3}]},
    {"machine": "temper-2", "start": 675, "end": 825, "operations": [{"job": "bolt-2", "step": 3}, {"job": "shaft-3", "step": 3}, {"job": "bolt-3", "step": 3}]},
    {"machine": "temper-2", "start": 1710, "end": 1830, "operations": [{"job": "race-2", "step": 3}, {"job": "race-3", "step": 3}]},
    {"machine": "temper-2", "start": 1920, "end": 2070, "operations": [{"job": "shaft-5", "step": 3}, {"job": "bolt-4", "step": 3}]},
    {"machine": "temper-2", "start": 2070, "end": 2220, "operations": [{"job": "shaft-6", "step": 3}]}
  ]
}
');
INSERT INTO kiln_attempts VALUES ('01a290bc0d6f70098768249b928dd8a4', 0, 0, 1, 6009);
INSERT INTO kiln_attempts VALUES ('01a290bc0d9478fcbb56d51cfed8e239', 0, 0, 0, 0);
