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
INSERT INTO "results" VALUES('09cafcf7b45797d58df327f281ed890c',49,185,5.18939393939392701327e-02,2,0.0,9.99942237434559455522e-01,'[0.0, 0.0]','[0.9998535569393512, 0.9999523884859268]',0,'explicit',73,0,512,9.79768799970770487561e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105324798536304e+09);
INSERT INTO "results" VALUES('6ec2f851fe448b5726810d353e9a62c2',49,185,5.18939393939392701327e-02,2,3.87755102040816312936e-01,9.99887699080389213968e-01,'[0.0, 0.4318181818181818]','[0.9999384518640128, 0.9998914260525402]',0,'explicit',521,35,3893,2.47535100061213597655e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105324798536304e+09);
INSERT INTO "results" VALUES('7674304a2be1d1c4f4a28daacbafda41',49,185,2.52651515151514960422e-01,1,0.0,9.99926837253824918327e-01,'[0.0, 0.0]','[0.999913254775312, 0.9999469993265009]',9,'explicit',71,3,519,1.97704899983364157378e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105324798536304e+09);
INSERT INTO "results" VALUES('781d55bfdba868e375c666e818aaf6a7',49,185,2.52651515151514960422e-01,1,4.48979591836734692744e-01,9.99853145286857092344e-01,'[0.6, 0.4318181818181818]','[0.9999165998455369, 0.9998478107028258]',9,'explicit',540,47,4110,2.45639300010225269943e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105324798536304e+09);
INSERT INTO "results" VALUES('218d6cca064fcedddbe7cdc32fe55bce',4,3,-1.0,1,0.0,9.92726167671286297e-01,'[0.0, 0.0]','[0.9999999837388467, 0.9936564166850242]',NULL,'explicit',1033,143,8233,2.5661059999038116075e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105335898852348e+09);
INSERT INTO "results" VALUES('9ad636e37631adbd6f84add1526a9bbf',4,3,-1.11111111111111160454e-01,1,0.0,9.95828209630851501898e-01,'[0.0, 0.0]','[0.9999999828407992, 0.9960618989443158]',NULL,'explicit',1069,137,8443,1.8799352000314684119e-02,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105335898852348e+09);
INSERT INTO "results" VALUES('07ac2d756a94af42475b94746622cf3b',49,185,5.18939393939392701327e-02,2,1.0,0.913738421730975,'[1.0, 1.0]','[0.7918228011273262, 0.9332647442387575]',0,'explicit',538,51,4124,3.16016800024954136461e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105391999936096e+09);
INSERT INTO "results" VALUES('e2381e1f692b89dc7e34155e89c64e1c',49,185,-0.00909090909090915,3,0.0,9.81888244895929185318e-01,'[0.0, 0.0]','[0.9961018353346069, 0.9802744826139136]',0,'explicit',106,17,862,2.04486999973596539348e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105391999936096e+09);
INSERT INTO "results" VALUES('814ccf299ffd183691b50710a223e957',49,185,-6.61764705882350590115e-03,2,7.14285714285714301574e-01,7.41578005943165807778e-01,'[0.0, 0.9, 0.7647058823529411]','[0.9999999852024652, 0.8688569339402559, 0.744221397792761]',0,'explicit',877,94,6798,3.81160699998872587457e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.7977510539500131607e+09);
INSERT INTO "results" VALUES('e35015530869d0c5fa5b271fc4c0015c',49,185,5.18939393939392701327e-02,2,0.0,9.99986439301667418e-01,'[0.0, 0.0]','[0.9999616913648459, 0.999989468665304]',0,'explicit',75,0,526,2.29721499999868683516e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.7977510539780154228e+09);
INSERT INTO "results" VALUES('5118674b158eb221feb6b5c04a57e8cd',49,185,5.18939393939392701327e-02,2,0.0,9.99676305349447735792e-01,'[0.0, 0.0]','[0.9993233780043674, 0.9997165086011293]',0,'explicit',72,0,505,6.71722700008103856816e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105399901723862e+09);
INSERT INTO "results" VALUES('bfe3f5ed35f13c502c626a944b349600',49,185,5.18939393939392701327e-02,2,5.30612244897959217659e-01,9.56010973563848565071e-01,'[0.8, 0.5]','[0.9157571267974027, 0.9641521931742059]',0,'explicit',486,36,3655,3.48320899956888752058e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105401599550247e+09);
INSERT INTO "results" VALUES('066235efaca2baf2446ef37942488b46',49,185,-3.40909090909113920986e-03,3,0.0,9.98328755903226339185e-01,'[0.0, 0.0]','[0.991098678277654, 0.9997747215787822]',0,'explicit',78,2,561,2.26975500027037924155e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.7977510540969848633e+09);
INSERT INTO "results" VALUES('b98cbd5ec5659e4af9ce9e2eb985eee0',49,185,-2.53787878787877785313e-02,4,0.0,9.99839769254746713045e-01,'[0.0, 0.0]','[0.9999741360301064, 0.9998264764027013]',0,'explicit',77,1,547,1.95140200048626866191e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1.79775105410000228881e+09);
INSERT INTO "results" VALUES('9bbd8f2ca5351e9b9d407fd430e85150',49,185,-5.68181818181819897617e-02,5,0.0,9.51519845300055178149e-01,'[0.0, 0.0]','[0.9934605619727359, 0.9467842356068995]',0,'explicit',605,59,4649,3.01068600037979194894e-03,'0.1.0',1,'AMD EPYC','vm-1689-df66',1797751054.10998);
CREATE TABLE sweep_blobs (
	sweep_id TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	CONSTRAINT pk_sweep_blobs PRIMARY KEY (sweep_id, digest), 
	CONSTRAINT fk_sweep_blobs_digest FOREIGN KEY(digest) REFERENCES blobs (digest), 
	CONSTRAINT fk_sweep_blobs_sweep_id FOREIGN KEY(sweep_id) REFERENCES sweeps (id) ON DELETE CASCADE
);
INSERT INTO "sweep_blobs" VALUES('a67d6a3a60fe','b85a6bede4e6ce8aefa04134b0c45b4d');
INSERT INTO "sweep_blobs" VALUES('a67d6a3a60fe','87cc5f53cba98e7026b9414c561d2010');
INSERT INTO "sweep_blobs" VALUES('a67d6a3a60fe','fb2fd4f106f75cb463064eaa3090191f');
INSERT INTO "sweep_blobs" VALUES('a67d6a3a60fe','b3786658f863e64aa7ba2d3f82d65b09');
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
INSERT INTO "sweeps" VALUES(1,'b547268956ff','grid à trois','{"name": "grid \u00e0 trois", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0, "swaps": {"start": 0, "stop": "converged", "step": 50.0}}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {"6cd8cec706fa": 9}}','1668f4c430760fecfa152e2ba5bf6bf0',NULL,1,0,3600.0,2.7222222222222223209e+00,4,4,0,0,0,NULL,1.79775105112898635865e+09,1.79775105326001501081e+09);
INSERT INTO "sweeps" VALUES(2,'f009efe914c3','reused','{"name": "reused", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','5486e8cae0c828ea7e636548357d1696',NULL,1,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79775105326898694034e+09,1.79775105328298807146e+09);
INSERT INTO "sweeps" VALUES(3,'a67d6a3a60fe','supplied','{"name": "supplied", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"layouts": ["b85a6bede4e6ce8aefa04134b0c45b4d", "87cc5f53cba98e7026b9414c561d2010"], "file": {"name": "cells.txt", "digest": "b3786658f863e64aa7ba2d3f82d65b09"}, "kind": "coordinates", "contact_distance": 10.0, "keep_type": 12}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32", "initial_states": ["fb2fd4f106f75cb463064eaa3090191f"]}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 4, "populations": 2, "sorted_here": false, "converged": {}}','51dca5e4198357daccc0faf4175c216a',NULL,1,0,3600.0,2.22222222222222209886e-01,2,2,0,0,0,NULL,1.79775105331601953509e+09,1.79775105336699485779e+09);
INSERT INTO "sweeps" VALUES(4,'b3a4cfb82e64','hypercube','{"name": "hypercube", "seed": 0, "model": "srk", "samples": 2, "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": {"low": 0.5, "high": 1.0}, "g_coup": 10.0, "g_L_spread": 0.1}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','1fef3c72971bd2044519207e3ad79818',NULL,1,0,3600.0,2.7222222222222223209e+00,2,2,0,0,0,NULL,1.7977510533719837666e+09,1.79775105392498826982e+09);
INSERT INTO "sweeps" VALUES(5,'bc457d126104','silenced','{"name": "silenced", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0, "fraction2": 0.2}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "silence": {"population": 1, "share": 1.0, "pick": "random", "start": 0.0}}','{"cells": 49, "populations": 3, "sorted_here": true, "converged": {}}','a82f982b36da3d2974580d68b01da72d',NULL,1,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79775105393299460413e+09,1.79775105395801973341e+09);
INSERT INTO "sweeps" VALUES(6,'f0c7d66c29f5','search','{"name": "search", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','7eae950ba70971d16e780bfef14cc028',NULL,1,0,3600.0,2.7222222222222223209e+00,4,4,0,0,0,NULL,1.79775105396099686618e+09,1.79775105402500772477e+09);
INSERT INTO "sweeps" VALUES(7,'d49afaff7b43','failed','{"name": "failed", "seed": 1, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','45ed2d0db5c529fdf6520c63549841be',NULL,1,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79775105403800296785e+09,1.79775105406101655958e+09);
INSERT INTO "sweeps" VALUES(8,'f62f3894df43','cancelled','{"name": "cancelled", "seed": 2, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','6fce958c0ff84333e4a06e56a6dfc6a9',NULL,1,0,3600.0,2.7222222222222223209e+00,2,2,0,1,0,NULL,1.79775105405799889564e+09,NULL);
INSERT INTO "sweeps" VALUES(9,'c3c5a21235b3','searching','{"name": "searching", "seed": 3, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','a9c8a9d8304f7ac2e7d09ea55a721849',NULL,1,0,3600.0,2.7222222222222223209e+00,2,2,1,0,0,NULL,1.7977510540699884892e+09,NULL);
INSERT INTO "sweeps" VALUES(10,'d9da58853efb','abandoned','{"name": "abandoned", "seed": 4, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.7, 0.8, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','3c53af014a354e868ab6de6b91d154ad',NULL,1,0,3600.0,2.7222222222222223209e+00,3,3,0,0,0,NULL,1.79775105408201813696e+09,NULL);
INSERT INTO "sweeps" VALUES(11,'d01c143cc70b','unplanned','{"name": "unplanned", "seed": 5, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}}','f094ac8e99de6c1fec4cf5520edf0935','an idempotency key',1,0,3600.0,2.7222222222222223209e+00,2,0,0,0,0,NULL,1.79775105414200568197e+09,NULL);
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
INSERT INTO "tallies" VALUES('b547268956ff',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',23,4,0,0,1.67064810002557351253e-02,1.79775105324999690059e+09);
INSERT INTO "tallies" VALUES('b547268956ff',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b547268956ff',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',12,1,0,1,0.0,1.79775105327799916265e+09);
INSERT INTO "tallies" VALUES('f009efe914c3',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f009efe914c3',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',0,2,0,0,2.13654580002184957265e-02,1.79775105335898852348e+09);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a67d6a3a60fe',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',8,2,0,0,5.20503799998550675809e-03,1.79775105392100524905e+09);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3a4cfb82e64',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',0,1,0,0,3.81160699998872587457e-03,1.79775105395101904865e+09);
INSERT INTO "tallies" VALUES('bc457d126104',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('bc457d126104',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',4,1,0,0,2.29721499999868683516e-03,1.79775105397898101811e+09);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',14,1,0,1,0.0,1.79775105396900320049e+09);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',19,1,0,0,6.71722700008103856816e-03,1.79775105399901723862e+09);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',23,1,0,0,3.48320899956888752058e-03,1.79775105401599550247e+09);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f0c7d66c29f5',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',26,0,1,0,0.0,1797751054.05301);
INSERT INTO "tallies" VALUES('d49afaff7b43',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d49afaff7b43',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',25,1,0,0,2.26975500027037924155e-03,1.7977510540969848633e+09);
INSERT INTO "tallies" VALUES('f62f3894df43',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f62f3894df43',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c3c5a21235b3',30,1,0,0,1.95140200048626866191e-03,1.7977510541010081768e+09);
INSERT INTO "tallies" VALUES('c3c5a21235b3',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',7,1,0,0,3.01068600037979194894e-03,1797751054.10998);
INSERT INTO "tallies" VALUES('d9da58853efb',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d9da58853efb',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('d01c143cc70b',31,0,0,0,0.0,0.0);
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
INSERT INTO "tasks" VALUES(1,'b547268956ff',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}',NULL,'09cafcf7b45797d58df327f281ed890c','{"G":0.4,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(2,'b547268956ff',1,'{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.4}',NULL,'7674304a2be1d1c4f4a28daacbafda41','{"G":0.4,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(3,'b547268956ff',2,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'6ec2f851fe448b5726810d353e9a62c2','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(4,'b547268956ff',3,'{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.9}',NULL,'781d55bfdba868e375c666e818aaf6a7','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(5,'f009efe914c3',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'6ec2f851fe448b5726810d353e9a62c2','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(6,'a67d6a3a60fe',0,'{"ic": 0, "layout": 0, "g_coup": 10.0, "G": 0.9}',NULL,'9ad636e37631adbd6f84add1526a9bbf','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(7,'a67d6a3a60fe',1,'{"ic": 0, "layout": 1, "g_coup": 10.0, "G": 0.9}',NULL,'218d6cca064fcedddbe7cdc32fe55bce','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"87cc5f53cba98e7026b9414c561d2010","model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(8,'b3a4cfb82e64',0,'{"sample": 0, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 0, "ic": 0, "G": 0.759074374512}',NULL,'07ac2d756a94af42475b94746622cf3b','{"G":0.759074374512,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(9,'b3a4cfb82e64',1,'{"sample": 1, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 1, "ic": 1, "G": 0.658137507722}',NULL,'e2381e1f692b89dc7e34155e89c64e1c','{"G":0.658137507722,"constants":{},"g_coup":10.0,"initial_state":1,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":1,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(10,'bc457d126104',0,'{"fraction2": 0.2, "ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'814ccf299ffd183691b50710a223e957','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1,0.2],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":3,"realisation":0,"seed":0,"silence":{"pick":"random","population":1,"share":1.0,"start":0.0},"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(11,'f0c7d66c29f5',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}',NULL,'e35015530869d0c5fa5b271fc4c0015c','{"G":0.2,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(12,'f0c7d66c29f5',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'6ec2f851fe448b5726810d353e9a62c2','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(13,'f0c7d66c29f5',2,'{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.55}',NULL,'5118674b158eb221feb6b5c04a57e8cd','{"G":0.55,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(14,'f0c7d66c29f5',3,'{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.725}',NULL,'bfe3f5ed35f13c502c626a944b349600','{"G":0.725,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(15,NULL,NULL,NULL,'9ad636e37631adbd6f84add1526a9bbf:0','9ad636e37631adbd6f84add1526a9bbf','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(16,'d49afaff7b43',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'df4819b40d2e22e4cd878a440ad0eca4','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":1,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','failed',3,3,0,'worker',NULL,'crashed: by SIGKILL. Gave up after 3 attempts.');
INSERT INTO "tasks" VALUES(17,'f62f3894df43',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}',NULL,'066235efaca2baf2446ef37942488b46','{"G":0.4,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(18,'f62f3894df43',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'c7d1f16e7a70ac71937db5bdbaa2a4ab','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(19,'c3c5a21235b3',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}',NULL,'b98cbd5ec5659e4af9ce9e2eb985eee0','{"G":0.2,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(20,'c3c5a21235b3',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'00544bae8218179b438590953e0c7eac','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL);
INSERT INTO "tasks" VALUES(21,'d9da58853efb',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.7}',NULL,'9bbd8f2ca5351e9b9d407fd430e85150','{"G":0.7,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-1689-df66',NULL,NULL);
INSERT INTO "tasks" VALUES(22,'d9da58853efb',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.8}',NULL,'d81a3263bb5946dbbca9a2762e3c0db5','{"G":0.8,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','running',1,0,0,'worker',7.97751054136011123656e+08,NULL);
INSERT INTO "tasks" VALUES(23,'d9da58853efb',2,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'4e0f8c61778591c06e64fd1372ea6f3e','{"G":0.9,"constants":{},"g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','queued',0,0,0,NULL,7.97751054136011123656e+08,NULL);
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
INSERT INTO "traces" VALUES('9ad636e37631adbd6f84add1526a9bbf:0','9ad636e37631adbd6f84add1526a9bbf','[0]',0,1.79775105403599143021e+09,NULL);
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
