BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_blobs PRIMARY KEY (digest)
);
INSERT INTO "blobs" VALUES('b85a6bede4e6ce8aefa04134b0c45b4d',X'78018B36D43102C158000A0D0204');
INSERT INTO "blobs" VALUES('87cc5f53cba98e7026b9414c561d2010',X'78018B36D231D431D2318A05000A0F0204');
INSERT INTO "blobs" VALUES('fb2fd4f106f75cb463064eaa3090191f',X'7801AB560A53B28AD63533D033D0D13535059360B619901DABA3940C9435D033D50162106106C426A640F13CB0B88121908F4CC4D60200BD751124');
INSERT INTO "blobs" VALUES('b3786658f863e64aa7ba2d3f82d65b09',X'7801AB50A854A85228A92C48E53250004143232E4B18C3D002C6B254000942E52C150C0DB90066050ACE');
CREATE TABLE results (
	"key" TEXT NOT NULL, 
	cells INTEGER NOT NULL, 
	edges INTEGER NOT NULL, 
	sortedness DOUBLE, 
	clusters INTEGER NOT NULL, 
	"P" DOUBLE NOT NULL, 
	"R" DOUBLE NOT NULL, 
	"P_k" JSON NOT NULL, 
	"R_k" JSON NOT NULL, 
	swaps INTEGER, 
	method TEXT NOT NULL, 
	steps BIGINT NOT NULL, 
	rejected BIGINT NOT NULL, 
	evaluations BIGINT NOT NULL, 
	seconds DOUBLE NOT NULL, 
	version TEXT NOT NULL, 
	numerics INTEGER NOT NULL, 
	cpu TEXT NOT NULL, 
	worker TEXT NOT NULL, 
	finished_at DOUBLE NOT NULL, 
	CONSTRAINT pk_results PRIMARY KEY ("key")
);
INSERT INTO "results" VALUES('09cafcf7b45797d58df327f281ed890c',49,185,5.18939393939392701327e-02,2,0.0,9.99942237434559455522e-01,'[0.0, 0.0]','[0.9998535569393512, 0.9999523884859268]',0,'explicit',73,0,512,1.15284109997446648776e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1797752064.61498);
INSERT INTO "results" VALUES('6ec2f851fe448b5726810d353e9a62c2',49,185,5.18939393939392701327e-02,2,3.87755102040816312936e-01,9.99887699080389213968e-01,'[0.0, 0.4318181818181818]','[0.9999384518640128, 0.9998914260525402]',0,'explicit',521,35,3893,1.0214918000201578252e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1797752064.61498);
INSERT INTO "results" VALUES('7674304a2be1d1c4f4a28daacbafda41',49,185,2.52651515151514960422e-01,1,0.0,9.99926837253824918327e-01,'[0.0, 0.0]','[0.999913254775312, 0.9999469993265009]',9,'explicit',71,3,519,7.38956700024573365226e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1797752064.61498);
INSERT INTO "results" VALUES('781d55bfdba868e375c666e818aaf6a7',49,185,2.52651515151514960422e-01,1,4.48979591836734692744e-01,9.99853145286857092344e-01,'[0.6, 0.4318181818181818]','[0.9999165998455369, 0.9998478107028258]',9,'explicit',540,47,4110,1.32777219996569328941e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1797752064.61498);
INSERT INTO "results" VALUES('218d6cca064fcedddbe7cdc32fe55bce',4,3,-1.0,1,0.0,9.92726167671286297e-01,'[0.0, 0.0]','[0.9999999837388467, 0.9936564166850242]',NULL,'explicit',1033,143,8233,9.99825599956238875165e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206486700034141e+09);
INSERT INTO "results" VALUES('9ad636e37631adbd6f84add1526a9bbf',4,3,-1.11111111111111160454e-01,1,0.0,9.95828209630851501898e-01,'[0.0, 0.0]','[0.9999999828407992, 0.9960618989443158]',NULL,'explicit',1069,137,8443,6.11109640003633103333e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206486700034141e+09);
INSERT INTO "results" VALUES('07ac2d756a94af42475b94746622cf3b',49,185,5.18939393939392701327e-02,2,1.0,0.913738421730975,'[1.0, 1.0]','[0.7918228011273262, 0.9332647442387575]',0,'explicit',538,51,4124,1.5362858000116830226e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.7977520662539973259e+09);
INSERT INTO "results" VALUES('e2381e1f692b89dc7e34155e89c64e1c',49,185,-0.00909090909090915,3,0.0,9.81888244895929185318e-01,'[0.0, 0.0]','[0.9961018353346069, 0.9802744826139136]',0,'explicit',106,17,862,1.29877509998550522141e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.7977520662539973259e+09);
INSERT INTO "results" VALUES('814ccf299ffd183691b50710a223e957',49,185,-6.61764705882350590115e-03,2,7.14285714285714301574e-01,7.41578005943165807778e-01,'[0.0, 0.9, 0.7647058823529411]','[0.9999999852024652, 0.8688569339402559, 0.744221397792761]',0,'explicit',877,94,6798,1.99697720008771284483e-02,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206637598419191e+09);
INSERT INTO "results" VALUES('e35015530869d0c5fa5b271fc4c0015c',49,185,5.18939393939392701327e-02,2,0.0,9.99986439301667418e-01,'[0.0, 0.0]','[0.9999616913648459, 0.999989468665304]',0,'explicit',75,0,526,4.22107699978369055315e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206647198057172e+09);
INSERT INTO "results" VALUES('5118674b158eb221feb6b5c04a57e8cd',49,185,5.18939393939392701327e-02,2,0.0,9.99676305349447735792e-01,'[0.0, 0.0]','[0.9993233780043674, 0.9997165086011293]',0,'explicit',72,0,505,5.04767500024172477424e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206651700139052e+09);
INSERT INTO "results" VALUES('bfe3f5ed35f13c502c626a944b349600',49,185,5.18939393939392701327e-02,2,5.30612244897959217659e-01,9.56010973563848565071e-01,'[0.8, 0.5]','[0.9157571267974027, 0.9641521931742059]',0,'explicit',486,36,3655,5.59819399950356455519e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206654198622707e+09);
INSERT INTO "results" VALUES('066235efaca2baf2446ef37942488b46',49,185,-3.40909090909113920986e-03,3,0.0,9.98328755903226339185e-01,'[0.0, 0.0]','[0.991098678277654, 0.9997747215787822]',0,'explicit',78,2,561,3.83759600026678526774e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206671398282047e+09);
INSERT INTO "results" VALUES('b98cbd5ec5659e4af9ce9e2eb985eee0',49,185,-2.53787878787877785313e-02,4,0.0,9.99839769254746713045e-01,'[0.0, 0.0]','[0.9999741360301064, 0.9998264764027013]',0,'explicit',77,1,547,3.30882999969617230817e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206671901202201e+09);
INSERT INTO "results" VALUES('9bbd8f2ca5351e9b9d407fd430e85150',49,185,-5.68181818181819897617e-02,5,0.0,9.51519845300055178149e-01,'[0.0, 0.0]','[0.9934605619727359, 0.9467842356068995]',0,'explicit',605,59,4649,4.11690199962322367355e-03,'0.1.0',1,'AMD EPYC','vm-5555-c207',1.79775206672601246837e+09);
CREATE TABLE sweep_blobs (
	sweep_id TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	CONSTRAINT pk_sweep_blobs PRIMARY KEY (sweep_id, digest), 
	CONSTRAINT fk_sweep_blobs_digest FOREIGN KEY(digest) REFERENCES blobs (digest), 
	CONSTRAINT fk_sweep_blobs_sweep_id FOREIGN KEY(sweep_id) REFERENCES sweeps (id) ON DELETE CASCADE
);
INSERT INTO "sweep_blobs" VALUES('cc782920f740','b85a6bede4e6ce8aefa04134b0c45b4d');
INSERT INTO "sweep_blobs" VALUES('cc782920f740','87cc5f53cba98e7026b9414c561d2010');
INSERT INTO "sweep_blobs" VALUES('cc782920f740','fb2fd4f106f75cb463064eaa3090191f');
INSERT INTO "sweep_blobs" VALUES('cc782920f740','b3786658f863e64aa7ba2d3f82d65b09');
CREATE TABLE sweeps (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	spec JSON NOT NULL, 
	facts JSON NOT NULL, 
	digest TEXT NOT NULL, 
	idempotency_key TEXT, 
	numerics INTEGER NOT NULL, 
	priority INTEGER NOT NULL, 
	time_limit DOUBLE NOT NULL, 
	work DOUBLE NOT NULL, 
	total INTEGER NOT NULL, 
	planned INTEGER NOT NULL, 
	searching BOOLEAN NOT NULL, 
	cancelled BOOLEAN NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	error TEXT, 
	created_at DOUBLE NOT NULL, 
	finished_at DOUBLE, 
	CONSTRAINT pk_sweeps PRIMARY KEY (number), 
	CONSTRAINT ck_sweeps_planned CHECK (planned BETWEEN 0 AND total), 
	CONSTRAINT uq_sweeps_id UNIQUE (id), 
	CONSTRAINT uq_sweeps_idempotency_key UNIQUE (idempotency_key)
);
INSERT INTO "sweeps" VALUES(1,'f38bbd96a57e','grid à trois','{"name": "grid \u00e0 trois", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0, "swaps": {"start": 0, "stop": "converged", "step": 50.0}}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {"6cd8cec706fa": 9}}','1668f4c430760fecfa152e2ba5bf6bf0',NULL,1,0,3600.0,2.7222222222222223209e+00,4,4,0,0,0,NULL,1.79775206044899964327e+09,1.79775206465300035471e+09);
INSERT INTO "sweeps" VALUES(2,'c7cff09d3579','reused','{"name": "reused", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','5486e8cae0c828ea7e636548357d1696',NULL,1,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79775206468301415444e+09,1.79775206470699310304e+09);
INSERT INTO "sweeps" VALUES(3,'cc782920f740','supplied','{"name": "supplied", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"layouts": ["b85a6bede4e6ce8aefa04134b0c45b4d", "87cc5f53cba98e7026b9414c561d2010"], "file": {"name": "cells.txt", "digest": "b3786658f863e64aa7ba2d3f82d65b09"}, "kind": "coordinates", "contact_distance": 10.0, "keep_type": 12}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32", "initial_states": ["fb2fd4f106f75cb463064eaa3090191f"]}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 4, "populations": 2, "sorted_here": false, "converged": {}}','51dca5e4198357daccc0faf4175c216a',NULL,1,0,3600.0,2.22222222222222209886e-01,2,2,0,0,0,NULL,1.79775206473298358915e+09,1.7977520648849844932e+09);
INSERT INTO "sweeps" VALUES(4,'f244ee2452e7','hypercube','{"name": "hypercube", "seed": 0, "model": "srk", "samples": 2, "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": {"low": 0.5, "high": 1.0}, "g_coup": 10.0, "g_L_spread": 0.1}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','1fef3c72971bd2044519207e3ad79818',NULL,1,0,3600.0,2.7222222222222223209e+00,2,2,0,0,0,NULL,1.79775206490900373457e+09,1.79775206627998805045e+09);
INSERT INTO "sweeps" VALUES(5,'d97041f4a5be','silenced','{"name": "silenced", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0, "fraction2": 0.2}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "silence": {"population": 1, "share": 1.0, "pick": "random", "start": 0.0}}','{"cells": 49, "populations": 3, "sorted_here": true, "converged": {}}','a82f982b36da3d2974580d68b01da72d',NULL,1,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79775206630799031255e+09,1.79775206639400863652e+09);
INSERT INTO "sweeps" VALUES(6,'ff735ddbda9a','search','{"name": "search", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','7eae950ba70971d16e780bfef14cc028',NULL,1,0,3600.0,2.7222222222222223209e+00,4,4,0,0,0,NULL,1.79775206642398238179e+09,1.79775206655200433733e+09);
INSERT INTO "sweeps" VALUES(7,'b6d5ed470cdc','failed','{"name": "failed", "seed": 1, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','45ed2d0db5c529fdf6520c63549841be',NULL,1,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79775206656701111796e+09,1.79775206665001201634e+09);
INSERT INTO "sweeps" VALUES(8,'bbed3dcba1b0','cancelled','{"name": "cancelled", "seed": 2, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','6fce958c0ff84333e4a06e56a6dfc6a9',NULL,1,0,3600.0,2.7222222222222223209e+00,2,2,0,1,0,NULL,1.79775206662498712546e+09,NULL);
INSERT INTO "sweeps" VALUES(9,'cd0a5d6ea5cf','searching','{"name": "searching", "seed": 3, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','a9c8a9d8304f7ac2e7d09ea55a721849',NULL,1,0,3600.0,2.7222222222222223209e+00,2,2,1,0,0,NULL,1.79775206667298531526e+09,NULL);
INSERT INTO "sweeps" VALUES(10,'b973c41658b8','abandoned','{"name": "abandoned", "seed": 4, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.7, 0.8, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','3c53af014a354e868ab6de6b91d154ad',NULL,1,0,3600.0,2.7222222222222223209e+00,3,3,0,0,0,NULL,1.79775206669298124317e+09,NULL);
INSERT INTO "sweeps" VALUES(11,'a09b66a693d2','unplanned','{"name": "unplanned", "seed": 5, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','f094ac8e99de6c1fec4cf5520edf0935','an idempotency key',1,0,3600.0,2.7222222222222223209e+00,2,0,0,0,0,NULL,1.79775206678700590133e+09,NULL);
CREATE TABLE tallies (
	sweep_id TEXT NOT NULL, 
	shard INTEGER NOT NULL, 
	done INTEGER NOT NULL, 
	failed INTEGER NOT NULL, 
	reused INTEGER NOT NULL, 
	seconds DOUBLE NOT NULL, 
	updated_at DOUBLE NOT NULL, 
	CONSTRAINT pk_tallies PRIMARY KEY (sweep_id, shard), 
	CONSTRAINT fk_tallies_sweep_id FOREIGN KEY(sweep_id) REFERENCES sweeps (id) ON DELETE CASCADE
);
INSERT INTO "tallies" VALUES('f38bbd96a57e',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',23,4,0,0,4.2410617999848909676e-02,1.7977520646179974079e+09);
INSERT INTO "tallies" VALUES('f38bbd96a57e',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38bbd96a57e',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',5,1,0,1,0.0,1.79775206470099830624e+09);
INSERT INTO "tallies" VALUES('c7cff09d3579',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c7cff09d3579',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',6,2,0,0,0.0711092199999257,1.79775206486800622936e+09);
INSERT INTO "tallies" VALUES('cc782920f740',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cc782920f740',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',22,2,0,0,2.83506089999718824401e-02,1.7977520662550032139e+09);
INSERT INTO "tallies" VALUES('f244ee2452e7',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f244ee2452e7',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',12,1,0,0,1.99697720008771284483e-02,1797752066.37699);
INSERT INTO "tallies" VALUES('d97041f4a5be',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d97041f4a5be',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',9,1,0,1,0.0,1.79775206645198464393e+09);
INSERT INTO "tallies" VALUES('ff735ddbda9a',10,1,0,0,5.04767500024172477424e-03,1.79775206651800727847e+09);
INSERT INTO "tallies" VALUES('ff735ddbda9a',11,1,0,0,4.22107699978369055315e-03,1.79775206647198057172e+09);
INSERT INTO "tallies" VALUES('ff735ddbda9a',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',25,1,0,0,5.59819399950356455519e-03,1.79775206654299211503e+09);
INSERT INTO "tallies" VALUES('ff735ddbda9a',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ff735ddbda9a',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',28,0,1,0,0.0,1.79775206662200975416e+09);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b6d5ed470cdc',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',4,1,0,0,3.83759600026678526774e-03,1.79775206671398282047e+09);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bbed3dcba1b0',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',16,1,0,0,3.30882999969617230817e-03,1.79775206672001791e+09);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cd0a5d6ea5cf',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',10,1,0,0,4.11690199962322367355e-03,1.79775206672701835632e+09);
INSERT INTO "tallies" VALUES('b973c41658b8',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b973c41658b8',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a09b66a693d2',31,0,0,0,0.0,0.0);
CREATE TABLE tasks (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	sweep_id TEXT, 
	position INTEGER, 
	point JSON, 
	trace_id TEXT, 
	"key" TEXT NOT NULL, 
	inputs TEXT NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER DEFAULT '0' NOT NULL, 
	crashes INTEGER DEFAULT '0' NOT NULL, 
	losses INTEGER DEFAULT '0' NOT NULL, 
	worker TEXT, 
	lease_until DOUBLE, 
	error TEXT, 
	CONSTRAINT ck_tasks_lease CHECK ((state IN ('queued', 'running')) = (lease_until IS NOT NULL)), 
	CONSTRAINT ck_tasks_reason CHECK (state <> 'failed' OR error IS NOT NULL), 
	CONSTRAINT ck_tasks_state CHECK (state IN ('pending', 'queued', 'running', 'done', 'failed')), 
	CONSTRAINT ck_tasks_owner CHECK ((sweep_id IS NULL) <> (trace_id IS NULL)), 
	CONSTRAINT fk_tasks_sweep_id FOREIGN KEY(sweep_id) REFERENCES sweeps (id), 
	CONSTRAINT fk_tasks_trace_id FOREIGN KEY(trace_id) REFERENCES traces (id) ON DELETE CASCADE
);
INSERT INTO "tasks" VALUES(1,'f38bbd96a57e',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}',NULL,'09cafcf7b45797d58df327f281ed890c','{"G":0.4,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(2,'f38bbd96a57e',1,'{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.4}',NULL,'7674304a2be1d1c4f4a28daacbafda41','{"G":0.4,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(3,'f38bbd96a57e',2,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'6ec2f851fe448b5726810d353e9a62c2','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(4,'f38bbd96a57e',3,'{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.9}',NULL,'781d55bfdba868e375c666e818aaf6a7','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(5,'c7cff09d3579',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'6ec2f851fe448b5726810d353e9a62c2','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(6,'cc782920f740',0,'{"ic": 0, "layout": 0, "g_coup": 10.0, "G": 0.9}',NULL,'9ad636e37631adbd6f84add1526a9bbf','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(7,'cc782920f740',1,'{"ic": 0, "layout": 1, "g_coup": 10.0, "G": 0.9}',NULL,'218d6cca064fcedddbe7cdc32fe55bce','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"87cc5f53cba98e7026b9414c561d2010","model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(8,'f244ee2452e7',0,'{"sample": 0, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 0, "ic": 0, "G": 0.759074374512}',NULL,'07ac2d756a94af42475b94746622cf3b','{"G":0.759074374512,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(9,'f244ee2452e7',1,'{"sample": 1, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 1, "ic": 1, "G": 0.658137507722}',NULL,'e2381e1f692b89dc7e34155e89c64e1c','{"G":0.658137507722,"constants":{},"g_coup":10.0,"initial_state":1,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":1,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(10,'d97041f4a5be',0,'{"fraction2": 0.2, "ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'814ccf299ffd183691b50710a223e957','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1,0.2],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":3,"realisation":0,"seed":0,"silence":{"pick":"random","population":1,"share":1.0,"start":0.0},"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(11,'ff735ddbda9a',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}',NULL,'e35015530869d0c5fa5b271fc4c0015c','{"G":0.2,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(12,'ff735ddbda9a',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'6ec2f851fe448b5726810d353e9a62c2','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(13,'ff735ddbda9a',2,'{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.55}',NULL,'5118674b158eb221feb6b5c04a57e8cd','{"G":0.55,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(14,'ff735ddbda9a',3,'{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.725}',NULL,'bfe3f5ed35f13c502c626a944b349600','{"G":0.725,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(15,NULL,NULL,NULL,'9ad636e37631adbd6f84add1526a9bbf:0','9ad636e37631adbd6f84add1526a9bbf','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(16,'b6d5ed470cdc',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'df4819b40d2e22e4cd878a440ad0eca4','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":1,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','failed',3,3,0,'worker',NULL,'crashed: by SIGKILL. Gave up after 3 attempts.');
INSERT INTO "tasks" VALUES(17,'bbed3dcba1b0',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}',NULL,'066235efaca2baf2446ef37942488b46','{"G":0.4,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(18,'bbed3dcba1b0',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'c7d1f16e7a70ac71937db5bdbaa2a4ab','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(19,'cd0a5d6ea5cf',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}',NULL,'b98cbd5ec5659e4af9ce9e2eb985eee0','{"G":0.2,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(20,'cd0a5d6ea5cf',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'00544bae8218179b438590953e0c7eac','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(21,'b973c41658b8',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.7}',NULL,'9bbd8f2ca5351e9b9d407fd430e85150','{"G":0.7,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-5555-c207',NULL,NULL);
INSERT INTO "tasks" VALUES(22,'b973c41658b8',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.8}',NULL,'d81a3263bb5946dbbca9a2762e3c0db5','{"G":0.8,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','running',1,0,0,'worker',7.97752066773004770263e+08,NULL);
INSERT INTO "tasks" VALUES(23,'b973c41658b8',2,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'4e0f8c61778591c06e64fd1372ea6f3e','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','queued',0,0,0,NULL,7.97752066775016546252e+08,NULL);
CREATE TABLE traces (
	id TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	cells JSON NOT NULL, 
	size INTEGER NOT NULL, 
	used_at DOUBLE NOT NULL, 
	content BLOB, 
	CONSTRAINT pk_traces PRIMARY KEY (id), 
	CONSTRAINT fk_traces_key FOREIGN KEY("key") REFERENCES results ("key") ON DELETE CASCADE
);
INSERT INTO "traces" VALUES('9ad636e37631adbd6f84add1526a9bbf:0','9ad636e37631adbd6f84add1526a9bbf','[0]',0,1.79775206656298780442e+09,NULL);
CREATE TABLE workers (
	id TEXT NOT NULL, 
	host TEXT NOT NULL, 
	pid INTEGER NOT NULL, 
	cpu TEXT NOT NULL, 
	cores INTEGER NOT NULL, 
	version TEXT NOT NULL, 
	numerics INTEGER NOT NULL, 
	tasks_done BIGINT NOT NULL, 
	tasks_per_second DOUBLE NOT NULL, 
	refusal TEXT, 
	started_at DOUBLE NOT NULL, 
	last_seen DOUBLE NOT NULL, 
	alive_until DOUBLE NOT NULL, 
	CONSTRAINT pk_workers PRIMARY KEY (id)
);
CREATE INDEX ix_sweeps_digest ON sweeps (digest);
CREATE INDEX ix_sweeps_finished_at ON sweeps (finished_at);
CREATE INDEX ix_sweep_blobs_digest ON sweep_blobs (digest);
CREATE INDEX ix_traces_key ON traces ("key");
CREATE INDEX ix_tasks_key ON tasks ("key");
CREATE INDEX ix_tasks_leased ON tasks ("key") WHERE lease_until IS NOT NULL;
CREATE UNIQUE INDEX ix_tasks_position ON tasks (sweep_id, position);
CREATE INDEX ix_tasks_state ON tasks (sweep_id, state, position);
CREATE INDEX ix_tasks_trace ON tasks (trace_id) WHERE trace_id IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('tasks',23);
COMMIT;
