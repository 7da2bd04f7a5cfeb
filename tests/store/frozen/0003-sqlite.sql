BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_blobs PRIMARY KEY (digest)
);
INSERT INTO "blobs" VALUES('b85a6bede4e6ce8aefa04134b0c45b4d',X'78018B36D43102C158000A0D0204');
INSERT INTO "blobs" VALUES('87cc5f53cba98e7026b9414c561d2010',X'78018B36D231D431D2318A05000A0F0204');
INSERT INTO "blobs" VALUES('fb2fd4f106f75cb463064eaa3090191f',X'7801AB560A53B28AD63533D033D0D13535059360B619901DABA3940C9435D033D50162106106C426A640F13CB0B88121908F4CC4D60200BD751124');
INSERT INTO "blobs" VALUES('b3786658f863e64aa7ba2d3f82d65b09',X'7801AB50A854A85228A92C48E53250004143232E4B18C3D002C6B254000942E52C150C0DB90066050ACE');
CREATE TABLE dispatchers (
	id TEXT NOT NULL, 
	broker TEXT, 
	serves JSON, 
	trouble TEXT, 
	alive_until DOUBLE NOT NULL, 
	CONSTRAINT pk_dispatchers PRIMARY KEY (id)
);
CREATE TABLE "results" (
	"key" TEXT NOT NULL, 
	cells INTEGER NOT NULL, 
	edges INTEGER NOT NULL, 
	sortedness DOUBLE, 
	clusters INTEGER NOT NULL, 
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
	metrics JSON NOT NULL, 
	CONSTRAINT pk_results PRIMARY KEY ("key")
);
INSERT INTO "results" VALUES('4505750fd64c47c344ade97deba997b6',49,185,2.52651515151514960422e-01,1,9,'explicit',71,3,519,3.80030099950090516358e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402030798196788e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9999268306204475, "R1": 0.9999132497094447, "R2": 0.9999469928307785, "amplitude": 0.10316428359673947, "amplitude1": 0.09011587500572205, "amplitude2": 0.10464705730026419, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.46135006888297175, "mean_signal1": 0.45489336532472774, "mean_signal2": 0.4620837851964085, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('9a047c2331382b349642af119d520e59',49,185,5.18939393939392701327e-02,2,0,'explicit',528,35,3808,4.34988100096234120428e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402030798196788e+09,'{"P": 0.3877551020408163, "P1": 0.0, "P2": 0.4318181818181818, "R": 0.9998875450641763, "R1": 0.999938368767638, "R2": 0.9998912795051708, "amplitude": 0.13708074056372352, "amplitude1": 0.1531709313392639, "amplitude2": 0.13525230979377573, "activity": 0.003673469387755101, "activity1": 0.0, "activity2": 0.0040909090909090895, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5798659427598741, "mean_signal1": 0.6093856101793959, "mean_signal2": 0.5765114350985648, "active_share": 0.3877551020408163, "active_share1": 0.0, "active_share2": 0.4318181818181818, "oscillating_share": 0.3877551020408163, "oscillating_share1": 0.0, "oscillating_share2": 0.4318181818181818, "bursts": 0.3877551020408163, "bursts1": 0.0, "bursts2": 0.4318181818181818, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('ea7e388b34fd55c6c4be4029ca57bdf2',49,185,5.18939393939392701327e-02,2,0,'explicit',74,2,533,7.82872300078452099114e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402030798196788e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.999942241853556, "R1": 0.9998535582936544, "R2": 0.9999523932743053, "amplitude": 0.10347483900128579, "amplitude1": 0.12799378633499145, "amplitude2": 0.10068859498609196, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4611477332995508, "mean_signal1": 0.5187264633889229, "mean_signal2": 0.45460469578939483, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('f6b59c6480fbf5941ed47c48ab88f3f1',49,185,2.52651515151514960422e-01,1,9,'explicit',540,47,3957,4.90186500064737629145e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402030798196788e+09,'{"P": 0.4489795918367347, "P1": 0.6, "P2": 0.4318181818181818, "R": 0.9998530330219764, "R1": 0.9999165288796741, "R2": 0.999847694635688, "amplitude": 0.1365125373918183, "amplitude1": 0.1297326445579529, "amplitude2": 0.137282979759303, "activity": 0.006666666666666666, "activity1": 0.018666666666666654, "activity2": 0.005303030303030304, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5798675991954281, "mean_signal1": 0.5733865543311795, "mean_signal2": 0.5806040815663654, "active_share": 0.4489795918367347, "active_share1": 0.6, "active_share2": 0.4318181818181818, "oscillating_share": 0.4489795918367347, "oscillating_share1": 0.6, "oscillating_share2": 0.4318181818181818, "bursts": 0.4489795918367347, "bursts1": 0.6, "bursts2": 0.4318181818181818, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 3.0}');
INSERT INTO "results" VALUES('daf0dc1adeaaf4d880c96a8b7f7f5715',4,3,-1.0,1,NULL,'explicit',1049,146,8366,4.07327799985068850219e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402038498830798e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.985702164136162, "R1": 0.9999999808069533, "R2": 0.9847799296389753, "amplitude": 0.10776275396347046, "amplitude1": 0.11041080951690674, "amplitude2": 0.1068800687789917, "activity": 0.2516666666666667, "activity1": 0.2466666666666667, "activity2": 0.25333333333333335, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5471476747204136, "mean_signal1": 0.5794991231122554, "mean_signal2": 0.5363638585897997, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.0, "bursts1": 1.0, "bursts2": 1.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}');
INSERT INTO "results" VALUES('f26c22294acbc5528dca34fab875fefb',4,3,-1.11111111111111160454e-01,1,NULL,'explicit',1069,139,8457,1.68725479998101945966e-02,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402038498830798e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9958194797924131, "R1": 0.9999999862560937, "R2": 0.9960399456174436, "amplitude": 0.12051402777433395, "amplitude1": 0.11622512340545654, "amplitude2": 0.12194366256395976, "activity": 0.31333333333333335, "activity1": 0.30666666666666664, "activity2": 0.31555555555555553, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5460863617180989, "mean_signal1": 0.5531676770835523, "mean_signal2": 0.5437259232629477, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.0, "bursts1": 1.0, "bursts2": 1.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}');
INSERT INTO "results" VALUES('72da6e208b8c36f5969e9cc8e44b0afb',49,185,5.18939393939392701327e-02,2,0,'explicit',544,55,4059,5.61451899920939467847e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402110801792146e+09,'{"P": 1.0, "P1": 1.0, "P2": 1.0, "R": 0.9137629574372672, "R1": 0.7918528895903367, "R2": 0.9332886896535154, "amplitude": 0.1224715137968258, "amplitude1": 0.11614693403244018, "amplitude2": 0.1231902160427787, "activity": 0.11782312925170069, "activity1": 0.052000000000000005, "activity2": 0.1253030303030303, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5511901514210207, "mean_signal1": 0.5997853211219736, "mean_signal2": 0.5456679730459124, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 0.9795918367346939, "oscillating_share1": 1.0, "oscillating_share2": 0.9772727272727273, "bursts": 1.1428571428571428, "bursts1": 1.2, "bursts2": 1.1363636363636365, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}');
INSERT INTO "results" VALUES('8a568eec63f025ba2a0ab1daac80727b',49,185,-0.00909090909090915,3,0,'explicit',107,20,875,3.31625800026813521981e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402110801792146e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9818886372400537, "R1": 0.9961018207841953, "R2": 0.9802749208937186, "amplitude": 0.08712234606548232, "amplitude1": 0.08747015595436096, "amplitude2": 0.08708282221447337, "activity": 0.02040816326530612, "activity1": 0.0, "activity2": 0.022727272727272728, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4740230955615497, "mean_signal1": 0.4879817982777855, "mean_signal2": 0.4724368793437956, "active_share": 0.02040816326530612, "active_share1": 0.0, "active_share2": 0.022727272727272728, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('d4881f0c68817e2f5ca561d54652b47a',49,185,-6.61764705882350590115e-03,2,0,'explicit',865,89,6175,0.00647414199920604,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402113400840762e+09,'{"P": 0.7142857142857143, "P1": 0.0, "P2": 0.9, "P3": 0.7647058823529411, "R": 0.7374723500337336, "R1": 0.9999999851006274, "R2": 0.8657314388589615, "R3": 0.7389853374396357, "amplitude": 0.11599080355799928, "amplitude1": 0.1601714313030243, "amplitude2": 0.10912203788757324, "amplitude3": 0.11151387761620914, "activity": 0.12095238095238094, "activity1": 0.0, "activity2": 0.142, "activity3": 0.13254901960784315, "period": null, "period1": null, "period2": null, "period3": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "duty_cycle3": null, "P_free": 0.7954545454545454, "P_free1": null, "P_free2": 0.9, "P_free3": 0.7647058823529411, "R_free": 0.7674969804374697, "R_free1": null, "R_free2": 0.8657314388589615, "R_free3": 0.7389853374396357, "activity_free": 0.13469696969696968, "activity_free1": null, "activity_free2": 0.142, "activity_free3": 0.13254901960784315, "silenced": 0.10204081632653061, "silenced1": 1.0, "silenced2": 0.0, "silenced3": 0.0, "amplitude_free": 0.1109702776778828, "amplitude_free1": null, "amplitude_free2": 0.10912203788757324, "amplitude_free3": 0.11151387761620914, "mean_signal": 0.5476205967084102, "mean_signal1": null, "mean_signal2": 0.5540292787630827, "mean_signal3": 0.545735690221742, "active_share": 0.8181818181818182, "active_share1": null, "active_share2": 0.9, "active_share3": 0.7941176470588235, "oscillating_share": 0.7954545454545454, "oscillating_share1": null, "oscillating_share2": 0.9, "oscillating_share3": 0.7647058823529411, "bursts": 0.8863636363636364, "bursts1": null, "bursts2": 1.1, "bursts3": 0.8235294117647058, "irregularity": null, "irregularity1": null, "irregularity2": null, "irregularity3": null, "flags": 3.0}');
INSERT INTO "results" VALUES('89de48a5dc8ece15889b6aab79098d8f',49,185,5.18939393939392701327e-02,2,0,'explicit',77,2,554,4.45489800040377303957e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402115698146822e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9999864378081383, "R1": 0.9999616897368583, "R2": 0.9999894672188719, "amplitude": 0.10973089690111121, "amplitude1": 0.13349171876907348, "amplitude2": 0.1070308035070246, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.45672524640376155, "mean_signal1": 0.5150362248057561, "mean_signal2": 0.45009899885808036, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('7cccfa8996c5735bd2ab0e18cb9160df',49,185,5.18939393939392701327e-02,2,0,'explicit',72,0,505,3.7802709994139149785e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402145201110839e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9996763002197313, "R1": 0.9993234008809919, "R2": 0.9997165003048445, "amplitude": 0.09559502711101454, "amplitude1": 0.12131383419036865, "amplitude2": 0.09267243539745157, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4662694960031047, "mean_signal1": 0.5228418002854909, "mean_signal2": 0.4598408250619244, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('6a2942270ec17d5f6854e9343f0f34e9',49,185,5.18939393939392701327e-02,2,0,'explicit',491,37,3653,0.00480064400107949,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402146701812746e+09,'{"P": 0.5306122448979592, "P1": 0.8, "P2": 0.5, "R": 0.9560123205947405, "R1": 0.9157555735691467, "R2": 0.9641537262049016, "amplitude": 0.14075090143145347, "amplitude1": 0.1322887122631073, "amplitude2": 0.14171251383694736, "activity": 0.11442176870748301, "activity1": 0.06933333333333332, "activity2": 0.11954545454545457, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5176769382390707, "mean_signal1": 0.5703131009411339, "mean_signal2": 0.5116955561138361, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.2448979591836735, "bursts1": 1.4, "bursts2": 1.2272727272727273, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}');
INSERT INTO "results" VALUES('da7d61b16cddeb4239344cac5ffeaeb9',49,185,-3.40909090909113920986e-03,3,0,'explicit',78,0,541,0.00393155699930503,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1798144021.526,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9983287410631992, "R1": 0.9910986178851878, "R2": 0.9997747136401322, "amplitude": 0.10081806109876049, "amplitude1": 0.07071160674095153, "amplitude2": 0.10423924909396605, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4595144220196987, "mean_signal1": 0.43621131067244423, "mean_signal2": 0.4621625028546139, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('36ab8d67d24092b071de51faf83386e9',49,185,-2.53787878787877785313e-02,4,0,'explicit',77,1,547,2.99771400023018941283e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402153098869328e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9998397618301288, "R1": 0.9999741307129634, "R2": 0.999826468618293, "amplitude": 0.10775451635827824, "amplitude1": 0.10608153939247131, "amplitude2": 0.10794462737711993, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4536895108901257, "mean_signal1": 0.4649980787015119, "mean_signal2": 0.45240444636610455, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}');
INSERT INTO "results" VALUES('8a61d61d0025cc15530ed70b1115184c',49,185,-5.68181818181819897617e-02,5,0,'explicit',610,61,4686,3.62495000081253238022e-03,'0.2.0',3,'AMD EPYC (znver5)','vm-19061-a794',1.79814402153601789473e+09,'{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9515181461191586, "R1": 0.993456550396185, "R2": 0.9467827943074124, "amplitude": 0.14773711562156677, "amplitude1": 0.15272878408432006, "amplitude2": 0.14716988056898117, "activity": 0.12476190476190475, "activity1": 0.15733333333333333, "activity2": 0.12106060606060609, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4919596925984042, "mean_signal1": 0.5096605116957861, "mean_signal2": 0.4899482358827927, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.183673469387755, "bursts1": 1.0, "bursts2": 1.2045454545454546, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}');
CREATE TABLE sweep_blobs (
	sweep_id TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	CONSTRAINT pk_sweep_blobs PRIMARY KEY (sweep_id, digest), 
	CONSTRAINT fk_sweep_blobs_digest FOREIGN KEY(digest) REFERENCES blobs (digest), 
	CONSTRAINT fk_sweep_blobs_sweep_id FOREIGN KEY(sweep_id) REFERENCES sweeps (id) ON DELETE CASCADE
);
INSERT INTO "sweep_blobs" VALUES('b98ac13c8f54','b85a6bede4e6ce8aefa04134b0c45b4d');
INSERT INTO "sweep_blobs" VALUES('b98ac13c8f54','87cc5f53cba98e7026b9414c561d2010');
INSERT INTO "sweep_blobs" VALUES('b98ac13c8f54','fb2fd4f106f75cb463064eaa3090191f');
INSERT INTO "sweep_blobs" VALUES('b98ac13c8f54','b3786658f863e64aa7ba2d3f82d65b09');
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
	finished_at DOUBLE, warnings JSON DEFAULT '[]' NOT NULL, note TEXT, owner TEXT DEFAULT 'admin' NOT NULL, 
	CONSTRAINT pk_sweeps PRIMARY KEY (number), 
	CONSTRAINT ck_sweeps_planned CHECK (planned BETWEEN 0 AND total), 
	CONSTRAINT uq_sweeps_id UNIQUE (id), 
	CONSTRAINT uq_sweeps_idempotency_key UNIQUE (idempotency_key)
);
INSERT INTO "sweeps" VALUES(1,'cab93b0f7d41','grid à trois','{"name": "grid \u00e0 trois", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0, "swaps": {"start": 0, "stop": "converged", "step": 50.0}}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {"6cd8cec706fa": 9}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','94ab2bc79e3906230f4f739e04b584df',NULL,3,0,3600.0,2.7222222222222223209e+00,4,4,0,0,0,NULL,1.79814401809399271011e+09,1.79814402031498241424e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(2,'ba3f53e402e2','reused','{"name": "reused", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','2f8a1b13376b792102fdf58847de6246',NULL,3,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79814402032101750376e+09,1.7981440203299894333e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(3,'b98ac13c8f54','supplied','{"name": "supplied", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"layouts": ["b85a6bede4e6ce8aefa04134b0c45b4d", "87cc5f53cba98e7026b9414c561d2010"], "file": {"name": "cells.txt", "digest": "b3786658f863e64aa7ba2d3f82d65b09"}, "kind": "coordinates", "contact_distance": 10.0, "keep_type": 12}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32", "initial_states": ["fb2fd4f106f75cb463064eaa3090191f"]}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 4, "populations": 2, "sorted_here": false, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','6928104c04d894a3698e674f3e14c5e4',NULL,3,0,3600.0,2.22222222222222209886e-01,2,2,0,0,0,NULL,1.79814402034998536104e+09,1.79814402039001727104e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(4,'f38003e08b00','hypercube','{"name": "hypercube", "seed": 0, "model": "srk", "samples": 2, "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": {"low": 0.5, "high": 1.0}, "g_coup": 10.0, "g_L_spread": 0.1}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','dbe2af70779bf339523fc28364b97851',NULL,3,0,3600.0,2.7222222222222223209e+00,2,2,0,0,0,NULL,1.7981440203960120678e+09,1.79814402111200094223e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(5,'f70bb7024ee8','silenced','{"name": "silenced", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0, "fraction2": 0.2}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "silence": {"population": 1, "share": 1.0, "pick": "random", "start": 0.0}}','{"cells": 49, "populations": 3, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "P_free", "R_free", "activity_free", "silenced", "amplitude_free", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','86748c0a35a8182ccac61b328628ac45',NULL,3,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.798144021116989851e+09,1.79814402113899731629e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(6,'b3d3600441c1','search','{"name": "search", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','d85e1719fca656336f288c29c6fbd52a',NULL,3,0,3600.0,2.7222222222222223209e+00,4,4,0,0,0,NULL,1.79814402114298057559e+09,1.79814402147200703618e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(7,'f8893893abc4','failed','{"name": "failed", "seed": 1, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','d53ceffb80dace098991617b06d4e5b0',NULL,3,0,3600.0,2.7222222222222223209e+00,1,1,0,0,0,NULL,1.79814402148299074175e+09,1.79814402149900341037e+09,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(8,'c44dee279bbd','cancelled','{"name": "cancelled", "seed": 2, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','18a57dd790e7e0adaa7ce1442c20360a',NULL,3,0,3600.0,2.7222222222222223209e+00,2,2,0,1,0,NULL,1.79814402149598598478e+09,NULL,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(9,'ae00a46c2733','searching','{"name": "searching", "seed": 3, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','500d2d9b697622108af8046db6c26dd6',NULL,3,0,3600.0,2.7222222222222223209e+00,2,2,1,0,0,NULL,1.79814402150499820704e+09,NULL,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(10,'af140043418d','abandoned','{"name": "abandoned", "seed": 4, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.7, 0.8, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','0e663f41a355b8ab00b48c7af6ee4e85',NULL,3,0,3600.0,2.7222222222222223209e+00,3,3,0,0,0,NULL,1.7981440215140104293e+09,NULL,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
INSERT INTO "sweeps" VALUES(11,'a48d314980e8','unplanned','{"name": "unplanned", "seed": 5, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}','{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}','42227df3023459b6f169e9c433314928','an idempotency key',3,0,3600.0,2.7222222222222223209e+00,2,0,0,0,0,NULL,1.79814402156599164013e+09,NULL,'["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]',NULL,'admin');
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
INSERT INTO "tallies" VALUES('cab93b0f7d41',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',15,4,0,0,2.08807700018951436504e-02,1.79814402030999374391e+09);
INSERT INTO "tallies" VALUES('cab93b0f7d41',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('cab93b0f7d41',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',22,1,0,1,0.0,1.79814402032701230052e+09);
INSERT INTO "tallies" VALUES('ba3f53e402e2',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ba3f53e402e2',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',26,2,0,0,2.09458259996608830988e-02,1.79814402038599395754e+09);
INSERT INTO "tallies" VALUES('b98ac13c8f54',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b98ac13c8f54',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',19,2,0,0,0.00893077699947753,1.79814402110801792146e+09);
INSERT INTO "tallies" VALUES('f38003e08b00',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f38003e08b00',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',17,1,0,0,0.00647414199920604,1.79814402113400840762e+09);
INSERT INTO "tallies" VALUES('f70bb7024ee8',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f70bb7024ee8',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',3,1,0,0,4.45489800040377303957e-03,1.79814402115698146822e+09);
INSERT INTO "tallies" VALUES('b3d3600441c1',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',6,1,0,1,0.0,1.7981440211480095386e+09);
INSERT INTO "tallies" VALUES('b3d3600441c1',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',9,1,0,0,3.7802709994139149785e-03,1.79814402145201110839e+09);
INSERT INTO "tallies" VALUES('b3d3600441c1',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',12,1,0,0,0.00480064400107949,1.79814402146701812746e+09);
INSERT INTO "tallies" VALUES('b3d3600441c1',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('b3d3600441c1',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',8,0,1,0,0.0,1.79814402149401450156e+09);
INSERT INTO "tallies" VALUES('f8893893abc4',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('f8893893abc4',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',12,1,0,0,0.00393155699930503,1798144021.526);
INSERT INTO "tallies" VALUES('c44dee279bbd',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('c44dee279bbd',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',17,1,0,0,2.99771400023018941283e-03,1.79814402153098869328e+09);
INSERT INTO "tallies" VALUES('ae00a46c2733',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('ae00a46c2733',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',19,1,0,0,3.62495000081253238022e-03,1.79814402153601789473e+09);
INSERT INTO "tallies" VALUES('af140043418d',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('af140043418d',31,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',0,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',1,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',2,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',3,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',4,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',5,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',6,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',7,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',8,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',9,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',10,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',11,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',12,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',13,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',14,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',15,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',16,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',17,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',18,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',19,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',20,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',21,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',22,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',23,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',24,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',25,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',26,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',27,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',28,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',29,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',30,0,0,0,0.0,0.0);
INSERT INTO "tallies" VALUES('a48d314980e8',31,0,0,0,0.0,0.0);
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
	error TEXT, crashed_on JSON, turn INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT ck_tasks_lease CHECK ((state IN ('queued', 'running')) = (lease_until IS NOT NULL)), 
	CONSTRAINT ck_tasks_reason CHECK (state <> 'failed' OR error IS NOT NULL), 
	CONSTRAINT ck_tasks_state CHECK (state IN ('pending', 'queued', 'running', 'done', 'failed')), 
	CONSTRAINT ck_tasks_owner CHECK ((sweep_id IS NULL) <> (trace_id IS NULL)), 
	CONSTRAINT fk_tasks_sweep_id FOREIGN KEY(sweep_id) REFERENCES sweeps (id), 
	CONSTRAINT fk_tasks_trace_id FOREIGN KEY(trace_id) REFERENCES traces (id) ON DELETE CASCADE
);
INSERT INTO "tasks" VALUES(1,'cab93b0f7d41',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}',NULL,'ea7e388b34fd55c6c4be4029ca57bdf2','{"G":0.4,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(2,'cab93b0f7d41',1,'{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.4}',NULL,'4505750fd64c47c344ade97deba997b6','{"G":0.4,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,597520);
INSERT INTO "tasks" VALUES(3,'cab93b0f7d41',2,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'9a047c2331382b349642af119d520e59','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,791546);
INSERT INTO "tasks" VALUES(4,'cab93b0f7d41',3,'{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.9}',NULL,'f6b59c6480fbf5941ed47c48ab88f3f1','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,340491);
INSERT INTO "tasks" VALUES(5,'ba3f53e402e2',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'9a047c2331382b349642af119d520e59','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',0,0,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(6,'b98ac13c8f54',0,'{"ic": 0, "layout": 0, "g_coup": 10.0, "G": 0.9}',NULL,'f26c22294acbc5528dca34fab875fefb','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(7,'b98ac13c8f54',1,'{"ic": 0, "layout": 1, "g_coup": 10.0, "G": 0.9}',NULL,'daf0dc1adeaaf4d880c96a8b7f7f5715','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"87cc5f53cba98e7026b9414c561d2010","metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,648055);
INSERT INTO "tasks" VALUES(8,'f38003e08b00',0,'{"sample": 0, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 0, "ic": 0, "G": 0.759074374512}',NULL,'72da6e208b8c36f5969e9cc8e44b0afb','{"G":0.759074374512,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(9,'f38003e08b00',1,'{"sample": 1, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 1, "ic": 1, "G": 0.658137507722}',NULL,'8a568eec63f025ba2a0ab1daac80727b','{"G":0.658137507722,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":1,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":1,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,648055);
INSERT INTO "tasks" VALUES(10,'f70bb7024ee8',0,'{"fraction2": 0.2, "ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'d4881f0c68817e2f5ca561d54652b47a','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1,0.2],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","P_free","R_free","activity_free","silenced","amplitude_free","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":3,"realisation":0,"seed":0,"silence":{"pick":"random","population":1,"share":1.0,"start":0.0},"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(11,'b3d3600441c1',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}',NULL,'89de48a5dc8ece15889b6aab79098d8f','{"G":0.2,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(12,'b3d3600441c1',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'9a047c2331382b349642af119d520e59','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',0,0,0,NULL,NULL,NULL,NULL,648055);
INSERT INTO "tasks" VALUES(13,'b3d3600441c1',2,'{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.55}',NULL,'7cccfa8996c5735bd2ab0e18cb9160df','{"G":0.55,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(14,'b3d3600441c1',3,'{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.725}',NULL,'6a2942270ec17d5f6854e9343f0f34e9','{"G":0.725,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(15,NULL,NULL,NULL,'f26c22294acbc5528dca34fab875fefb:0','f26c22294acbc5528dca34fab875fefb','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(16,'f8893893abc4',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'5ce96f7f50127dce2133238745a80c7d','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":1,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','failed',3,3,0,'worker',NULL,'crashed: by SIGKILL. Gave up after 3 attempts.','["worker", "worker", "worker"]',0);
INSERT INTO "tasks" VALUES(17,'c44dee279bbd',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}',NULL,'da7d61b16cddeb4239344cac5ffeaeb9','{"G":0.4,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(18,'c44dee279bbd',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'5c560c6e75a831707150723c024119e0','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL,NULL,648055);
INSERT INTO "tasks" VALUES(19,'ae00a46c2733',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}',NULL,'36ab8d67d24092b071de51faf83386e9','{"G":0.2,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(20,'ae00a46c2733',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'b7fd7b5f6e08828a71d09fca5301d820','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','pending',0,0,0,NULL,NULL,NULL,NULL,648055);
INSERT INTO "tasks" VALUES(21,'af140043418d',0,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.7}',NULL,'8a61d61d0025cc15530ed70b1115184c','{"G":0.7,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','done',1,0,0,'vm-19061-a794',NULL,NULL,NULL,0);
INSERT INTO "tasks" VALUES(22,'af140043418d',1,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.8}',NULL,'d8c543e5682574a9a0db1759f003097e','{"G":0.8,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','queued',0,0,0,NULL,7.98144021563014507275e+08,NULL,NULL,648055);
INSERT INTO "tasks" VALUES(23,'af140043418d',2,'{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}',NULL,'08ee8854b6300b5e4dad77bd37e4e653','{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}','running',1,0,0,'worker',7.98144021563014507275e+08,NULL,NULL,247535);
CREATE TABLE tokens (
	name TEXT NOT NULL, 
	hash TEXT, 
	role TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	CONSTRAINT pk_tokens PRIMARY KEY (name), 
	CONSTRAINT ck_tokens_role CHECK (role IN ('reader', 'member', 'admin'))
);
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
INSERT INTO "traces" VALUES('f26c22294acbc5528dca34fab875fefb:0','f26c22294acbc5528dca34fab875fefb','[0]',0,1.79814402148001337049e+09,NULL);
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
	alive_until DOUBLE NOT NULL, broker TEXT, healthy BOOLEAN DEFAULT 0 NOT NULL, declined JSON, tasks_failed BIGINT DEFAULT '0' NOT NULL, last_error TEXT, last_error_at DOUBLE, 
	CONSTRAINT pk_workers PRIMARY KEY (id)
);
CREATE INDEX ix_sweeps_digest ON sweeps (digest);
CREATE INDEX ix_sweeps_finished_at ON sweeps (finished_at);
CREATE INDEX ix_sweep_blobs_digest ON sweep_blobs (digest);
CREATE INDEX ix_tasks_key ON tasks ("key");
CREATE INDEX ix_tasks_leased ON tasks ("key") WHERE lease_until IS NOT NULL;
CREATE UNIQUE INDEX ix_tasks_position ON tasks (sweep_id, position);
CREATE INDEX ix_tasks_trace ON tasks (trace_id) WHERE trace_id IS NOT NULL;
CREATE INDEX ix_tasks_state ON tasks (sweep_id, state, turn, position);
CREATE INDEX ix_traces_key ON traces ("key");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('tasks',23);
COMMIT;
