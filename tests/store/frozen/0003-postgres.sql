SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.blobs (
    digest text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.dispatchers (
    id text NOT NULL,
    broker text,
    serves json,
    trouble text,
    alive_until double precision NOT NULL
);
CREATE TABLE public.results (
    key text NOT NULL,
    cells integer NOT NULL,
    edges integer NOT NULL,
    sortedness double precision,
    clusters integer NOT NULL,
    metrics json NOT NULL,
    swaps integer,
    method text NOT NULL,
    steps bigint NOT NULL,
    rejected bigint NOT NULL,
    evaluations bigint NOT NULL,
    seconds double precision NOT NULL,
    version text NOT NULL,
    numerics integer NOT NULL,
    cpu text NOT NULL,
    worker text NOT NULL,
    finished_at double precision NOT NULL
);
CREATE TABLE public.sweep_blobs (
    sweep_id text NOT NULL,
    digest text NOT NULL
);
CREATE TABLE public.sweeps (
    number bigint NOT NULL,
    id text NOT NULL,
    name text NOT NULL,
    spec json NOT NULL,
    facts json NOT NULL,
    digest text NOT NULL,
    idempotency_key text,
    numerics integer NOT NULL,
    priority integer NOT NULL,
    time_limit double precision NOT NULL,
    work double precision NOT NULL,
    total integer NOT NULL,
    planned integer NOT NULL,
    searching boolean NOT NULL,
    cancelled boolean NOT NULL,
    deleted boolean NOT NULL,
    error text,
    created_at double precision NOT NULL,
    finished_at double precision,
    warnings json DEFAULT '[]'::json NOT NULL,
    note text,
    owner text DEFAULT 'admin'::text NOT NULL,
    CONSTRAINT ck_sweeps_planned CHECK (((planned >= 0) AND (planned <= total)))
);
CREATE SEQUENCE public.sweeps_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.sweeps_number_seq OWNED BY public.sweeps.number;
CREATE TABLE public.tallies (
    sweep_id text NOT NULL,
    shard integer NOT NULL,
    done integer NOT NULL,
    failed integer NOT NULL,
    reused integer NOT NULL,
    seconds double precision NOT NULL,
    updated_at double precision NOT NULL
);
CREATE TABLE public.tasks (
    id bigint NOT NULL,
    sweep_id text,
    "position" integer,
    point json,
    trace_id text,
    key text NOT NULL,
    inputs text NOT NULL,
    state text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    crashes integer DEFAULT 0 NOT NULL,
    losses integer DEFAULT 0 NOT NULL,
    worker text,
    lease_until double precision,
    error text,
    crashed_on json,
    turn integer DEFAULT 0 NOT NULL,
    CONSTRAINT ck_tasks_lease CHECK (((state = ANY (ARRAY['queued'::text, 'running'::text])) = (lease_until IS NOT NULL))),
    CONSTRAINT ck_tasks_owner CHECK (((sweep_id IS NULL) <> (trace_id IS NULL))),
    CONSTRAINT ck_tasks_reason CHECK (((state <> 'failed'::text) OR (error IS NOT NULL))),
    CONSTRAINT ck_tasks_state CHECK ((state = ANY (ARRAY['pending'::text, 'queued'::text, 'running'::text, 'done'::text, 'failed'::text])))
);
CREATE SEQUENCE public.tasks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tasks_id_seq OWNED BY public.tasks.id;
CREATE TABLE public.tokens (
    name text NOT NULL,
    hash text,
    role text NOT NULL,
    created_at double precision NOT NULL,
    CONSTRAINT ck_tokens_role CHECK ((role = ANY (ARRAY['reader'::text, 'member'::text, 'admin'::text])))
);
CREATE TABLE public.traces (
    id text NOT NULL,
    key text NOT NULL,
    cells json NOT NULL,
    size integer NOT NULL,
    used_at double precision NOT NULL,
    content bytea
);
CREATE TABLE public.workers (
    id text NOT NULL,
    host text NOT NULL,
    pid integer NOT NULL,
    cpu text NOT NULL,
    cores integer NOT NULL,
    version text NOT NULL,
    numerics integer NOT NULL,
    tasks_done bigint NOT NULL,
    tasks_per_second double precision NOT NULL,
    refusal text,
    started_at double precision NOT NULL,
    last_seen double precision NOT NULL,
    alive_until double precision NOT NULL,
    broker text,
    healthy boolean DEFAULT false NOT NULL,
    declined json,
    tasks_failed bigint DEFAULT '0'::bigint NOT NULL,
    last_error text,
    last_error_at double precision
);
ALTER TABLE ONLY public.sweeps ALTER COLUMN number SET DEFAULT nextval('public.sweeps_number_seq'::regclass);
ALTER TABLE ONLY public.tasks ALTER COLUMN id SET DEFAULT nextval('public.tasks_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES
	('0003');
INSERT INTO public.blobs VALUES
	('b85a6bede4e6ce8aefa04134b0c45b4d', '\x78018b36d43102c158000a0d0204'),
	('87cc5f53cba98e7026b9414c561d2010', '\x78018b36d231d431d2318a05000a0f0204'),
	('fb2fd4f106f75cb463064eaa3090191f', '\x7801ab560a53b28ad63533d033d0d13535059360b619901daba3940c9435d033d50162106106c426a640f13cb0b88121908f4cc4d60200bd751124'),
	('b3786658f863e64aa7ba2d3f82d65b09', '\x7801ab50a854a85228a92c48e53250004143232e4b18c3d002c6b254000942e52c150c0db90066050ace');
INSERT INTO public.results VALUES
	('4505750fd64c47c344ade97deba997b6', 49, 185, 0.25265151515151496, 1, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9999268306204475, "R1": 0.9999132497094447, "R2": 0.9999469928307785, "amplitude": 0.10316428359673947, "amplitude1": 0.09011587500572205, "amplitude2": 0.10464705730026419, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.46135006888297175, "mean_signal1": 0.45489336532472774, "mean_signal2": 0.4620837851964085, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 9, 'explicit', 71, 3, 519, 0.0037273320012900513, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.088094),
	('9a047c2331382b349642af119d520e59', 49, 185, 0.05189393939393927, 2, '{"P": 0.3877551020408163, "P1": 0.0, "P2": 0.4318181818181818, "R": 0.9998875450641763, "R1": 0.999938368767638, "R2": 0.9998912795051708, "amplitude": 0.13708074056372352, "amplitude1": 0.1531709313392639, "amplitude2": 0.13525230979377573, "activity": 0.003673469387755101, "activity1": 0.0, "activity2": 0.0040909090909090895, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5798659427598741, "mean_signal1": 0.6093856101793959, "mean_signal2": 0.5765114350985648, "active_share": 0.3877551020408163, "active_share1": 0.0, "active_share2": 0.4318181818181818, "oscillating_share": 0.3877551020408163, "oscillating_share1": 0.0, "oscillating_share2": 0.4318181818181818, "bursts": 0.3877551020408163, "bursts1": 0.0, "bursts2": 0.4318181818181818, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 528, 35, 3808, 0.00428835000093386, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.088094),
	('ea7e388b34fd55c6c4be4029ca57bdf2', 49, 185, 0.05189393939393927, 2, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.999942241853556, "R1": 0.9998535582936544, "R2": 0.9999523932743053, "amplitude": 0.10347483900128579, "amplitude1": 0.12799378633499145, "amplitude2": 0.10068859498609196, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4611477332995508, "mean_signal1": 0.5187264633889229, "mean_signal2": 0.45460469578939483, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 74, 2, 533, 0.007156949999625795, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.088094),
	('f6b59c6480fbf5941ed47c48ab88f3f1', 49, 185, 0.25265151515151496, 1, '{"P": 0.4489795918367347, "P1": 0.6, "P2": 0.4318181818181818, "R": 0.9998530330219764, "R1": 0.9999165288796741, "R2": 0.999847694635688, "amplitude": 0.1365125373918183, "amplitude1": 0.1297326445579529, "amplitude2": 0.137282979759303, "activity": 0.006666666666666666, "activity1": 0.018666666666666654, "activity2": 0.005303030303030304, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5798675991954281, "mean_signal1": 0.5733865543311795, "mean_signal2": 0.5806040815663654, "active_share": 0.4489795918367347, "active_share1": 0.6, "active_share2": 0.4318181818181818, "oscillating_share": 0.4489795918367347, "oscillating_share1": 0.6, "oscillating_share2": 0.4318181818181818, "bursts": 0.4489795918367347, "bursts1": 0.6, "bursts2": 0.4318181818181818, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 3.0}', 9, 'explicit', 540, 47, 3957, 0.004377162000309909, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.088094),
	('daf0dc1adeaaf4d880c96a8b7f7f5715', 4, 3, -1, 1, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.985702164136162, "R1": 0.9999999808069533, "R2": 0.9847799296389753, "amplitude": 0.10776275396347046, "amplitude1": 0.11041080951690674, "amplitude2": 0.1068800687789917, "activity": 0.2516666666666667, "activity1": 0.2466666666666667, "activity2": 0.25333333333333335, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5471476747204136, "mean_signal1": 0.5794991231122554, "mean_signal2": 0.5363638585897997, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.0, "bursts1": 1.0, "bursts2": 1.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}', NULL, 'explicit', 1049, 146, 8366, 0.004104474999621743, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.196231),
	('f26c22294acbc5528dca34fab875fefb', 4, 3, -0.11111111111111116, 1, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9958194797924131, "R1": 0.9999999862560937, "R2": 0.9960399456174436, "amplitude": 0.12051402777433395, "amplitude1": 0.11622512340545654, "amplitude2": 0.12194366256395976, "activity": 0.31333333333333335, "activity1": 0.30666666666666664, "activity2": 0.31555555555555553, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5460863617180989, "mean_signal1": 0.5531676770835523, "mean_signal2": 0.5437259232629477, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.0, "bursts1": 1.0, "bursts2": 1.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}', NULL, 'explicit', 1069, 139, 8457, 0.015954829001202597, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.196231),
	('72da6e208b8c36f5969e9cc8e44b0afb', 49, 185, 0.05189393939393927, 2, '{"P": 1.0, "P1": 1.0, "P2": 1.0, "R": 0.9137629574372672, "R1": 0.7918528895903367, "R2": 0.9332886896535154, "amplitude": 0.1224715137968258, "amplitude1": 0.11614693403244018, "amplitude2": 0.1231902160427787, "activity": 0.11782312925170069, "activity1": 0.052000000000000005, "activity2": 0.1253030303030303, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5511901514210207, "mean_signal1": 0.5997853211219736, "mean_signal2": 0.5456679730459124, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 0.9795918367346939, "oscillating_share1": 1.0, "oscillating_share2": 0.9772727272727273, "bursts": 1.1428571428571428, "bursts1": 1.2, "bursts2": 1.1363636363636365, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}', 0, 'explicit', 544, 55, 4059, 0.0048966169997584075, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.252493),
	('8a568eec63f025ba2a0ab1daac80727b', 49, 185, -0.00909090909090915, 3, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9818886372400537, "R1": 0.9961018207841953, "R2": 0.9802749208937186, "amplitude": 0.08712234606548232, "amplitude1": 0.08747015595436096, "amplitude2": 0.08708282221447337, "activity": 0.02040816326530612, "activity1": 0.0, "activity2": 0.022727272727272728, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4740230955615497, "mean_signal1": 0.4879817982777855, "mean_signal2": 0.4724368793437956, "active_share": 0.02040816326530612, "active_share1": 0.0, "active_share2": 0.022727272727272728, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 107, 20, 875, 0.002954859000965371, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.252493),
	('d4881f0c68817e2f5ca561d54652b47a', 49, 185, -0.006617647058823506, 2, '{"P": 0.7142857142857143, "P1": 0.0, "P2": 0.9, "P3": 0.7647058823529411, "R": 0.7374723500337336, "R1": 0.9999999851006274, "R2": 0.8657314388589615, "R3": 0.7389853374396357, "amplitude": 0.11599080355799928, "amplitude1": 0.1601714313030243, "amplitude2": 0.10912203788757324, "amplitude3": 0.11151387761620914, "activity": 0.12095238095238094, "activity1": 0.0, "activity2": 0.142, "activity3": 0.13254901960784315, "period": null, "period1": null, "period2": null, "period3": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "duty_cycle3": null, "P_free": 0.7954545454545454, "P_free1": null, "P_free2": 0.9, "P_free3": 0.7647058823529411, "R_free": 0.7674969804374697, "R_free1": null, "R_free2": 0.8657314388589615, "R_free3": 0.7389853374396357, "activity_free": 0.13469696969696968, "activity_free1": null, "activity_free2": 0.142, "activity_free3": 0.13254901960784315, "silenced": 0.10204081632653061, "silenced1": 1.0, "silenced2": 0.0, "silenced3": 0.0, "amplitude_free": 0.1109702776778828, "amplitude_free1": null, "amplitude_free2": 0.10912203788757324, "amplitude_free3": 0.11151387761620914, "mean_signal": 0.5476205967084102, "mean_signal1": null, "mean_signal2": 0.5540292787630827, "mean_signal3": 0.545735690221742, "active_share": 0.8181818181818182, "active_share1": null, "active_share2": 0.9, "active_share3": 0.7941176470588235, "oscillating_share": 0.7954545454545454, "oscillating_share1": null, "oscillating_share2": 0.9, "oscillating_share3": 0.7647058823529411, "bursts": 0.8863636363636364, "bursts1": null, "bursts2": 1.1, "bursts3": 0.8235294117647058, "irregularity": null, "irregularity1": null, "irregularity2": null, "irregularity3": null, "flags": 3.0}', 0, 'explicit', 865, 89, 6175, 0.005640125998979784, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.303545),
	('89de48a5dc8ece15889b6aab79098d8f', 49, 185, 0.05189393939393927, 2, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9999864378081383, "R1": 0.9999616897368583, "R2": 0.9999894672188719, "amplitude": 0.10973089690111121, "amplitude1": 0.13349171876907348, "amplitude2": 0.1070308035070246, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.45672524640376155, "mean_signal1": 0.5150362248057561, "mean_signal2": 0.45009899885808036, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 77, 2, 554, 0.003841883000859525, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.352666),
	('7cccfa8996c5735bd2ab0e18cb9160df', 49, 185, 0.05189393939393927, 2, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9996763002197313, "R1": 0.9993234008809919, "R2": 0.9997165003048445, "amplitude": 0.09559502711101454, "amplitude1": 0.12131383419036865, "amplitude2": 0.09267243539745157, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4662694960031047, "mean_signal1": 0.5228418002854909, "mean_signal2": 0.4598408250619244, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 72, 0, 505, 0.003978255999754765, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.38335),
	('6a2942270ec17d5f6854e9343f0f34e9', 49, 185, 0.05189393939393927, 2, '{"P": 0.5306122448979592, "P1": 0.8, "P2": 0.5, "R": 0.9560123205947405, "R1": 0.9157555735691467, "R2": 0.9641537262049016, "amplitude": 0.14075090143145347, "amplitude1": 0.1322887122631073, "amplitude2": 0.14171251383694736, "activity": 0.11442176870748301, "activity1": 0.06933333333333332, "activity2": 0.11954545454545457, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.5176769382390707, "mean_signal1": 0.5703131009411339, "mean_signal2": 0.5116955561138361, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.2448979591836735, "bursts1": 1.4, "bursts2": 1.2272727272727273, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}', 0, 'explicit', 491, 37, 3653, 0.004877728999417741, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.412161),
	('da7d61b16cddeb4239344cac5ffeaeb9', 49, 185, -0.003409090909091139, 3, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9983287410631992, "R1": 0.9910986178851878, "R2": 0.9997747136401322, "amplitude": 0.10081806109876049, "amplitude1": 0.07071160674095153, "amplitude2": 0.10423924909396605, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4595144220196987, "mean_signal1": 0.43621131067244423, "mean_signal2": 0.4621625028546139, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 78, 0, 541, 0.004154109001319739, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.532025),
	('36ab8d67d24092b071de51faf83386e9', 49, 185, -0.02537878787878778, 4, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9998397618301288, "R1": 0.9999741307129634, "R2": 0.999826468618293, "amplitude": 0.10775451635827824, "amplitude1": 0.10608153939247131, "amplitude2": 0.10794462737711993, "activity": 0.0, "activity1": 0.0, "activity2": 0.0, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4536895108901257, "mean_signal1": 0.4649980787015119, "mean_signal2": 0.45240444636610455, "active_share": 0.0, "active_share1": 0.0, "active_share2": 0.0, "oscillating_share": 0.0, "oscillating_share1": 0.0, "oscillating_share2": 0.0, "bursts": 0.0, "bursts1": 0.0, "bursts2": 0.0, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 2.0}', 0, 'explicit', 77, 1, 547, 0.003698198999700253, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.540084),
	('8a61d61d0025cc15530ed70b1115184c', 49, 185, -0.05681818181818199, 5, '{"P": 0.0, "P1": 0.0, "P2": 0.0, "R": 0.9515181461191586, "R1": 0.993456550396185, "R2": 0.9467827943074124, "amplitude": 0.14773711562156677, "amplitude1": 0.15272878408432006, "amplitude2": 0.14716988056898117, "activity": 0.12476190476190475, "activity1": 0.15733333333333333, "activity2": 0.12106060606060609, "period": null, "period1": null, "period2": null, "duty_cycle": null, "duty_cycle1": null, "duty_cycle2": null, "mean_signal": 0.4919596925984042, "mean_signal1": 0.5096605116957861, "mean_signal2": 0.4899482358827927, "active_share": 1.0, "active_share1": 1.0, "active_share2": 1.0, "oscillating_share": 1.0, "oscillating_share1": 1.0, "oscillating_share2": 1.0, "bursts": 1.183673469387755, "bursts1": 1.0, "bursts2": 1.2045454545454546, "irregularity": null, "irregularity1": null, "irregularity2": null, "flags": 1.0}', 0, 'explicit', 610, 61, 4686, 0.004389990999698057, '0.2.0', 3, 'AMD EPYC (znver5)', 'vm-19061-0f3a', 1798144024.549097);
INSERT INTO public.sweep_blobs VALUES
	('c62db6c40e90', 'b85a6bede4e6ce8aefa04134b0c45b4d'),
	('c62db6c40e90', '87cc5f53cba98e7026b9414c561d2010'),
	('c62db6c40e90', 'fb2fd4f106f75cb463064eaa3090191f'),
	('c62db6c40e90', 'b3786658f863e64aa7ba2d3f82d65b09');
INSERT INTO public.sweeps VALUES
	(2, 'c94ba5703fb9', 'reused', '{"name": "reused", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '2f8a1b13376b792102fdf58847de6246', NULL, 3, 0, 3600, 2.7222222222222223, 1, 1, false, false, false, NULL, 1798144024.110616, 1798144024.13216, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(1, 'd043ce6c2a1b', 'grid à trois', '{"name": "grid \u00e0 trois", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0, "swaps": {"start": 0, "stop": "converged", "step": 50.0}}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {"6cd8cec706fa": 9}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '94ab2bc79e3906230f4f739e04b584df', NULL, 3, 0, 3600, 2.7222222222222223, 4, 4, false, false, false, NULL, 1798144022.317382, 1798144024.100879, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(3, 'c62db6c40e90', 'supplied', '{"name": "supplied", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"layouts": ["b85a6bede4e6ce8aefa04134b0c45b4d", "87cc5f53cba98e7026b9414c561d2010"], "file": {"name": "cells.txt", "digest": "b3786658f863e64aa7ba2d3f82d65b09"}, "kind": "coordinates", "contact_distance": 10.0, "keep_type": 12}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32", "initial_states": ["fb2fd4f106f75cb463064eaa3090191f"]}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 4, "populations": 2, "sorted_here": false, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '6928104c04d894a3698e674f3e14c5e4', NULL, 3, 0, 3600, 0.2222222222222222, 2, 2, false, false, false, NULL, 1798144024.142963, 1798144024.207606, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(4, 'f15194b4d129', 'hypercube', '{"name": "hypercube", "seed": 0, "model": "srk", "samples": 2, "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": {"low": 0.5, "high": 1.0}, "g_coup": 10.0, "g_L_spread": 0.1}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', 'dbe2af70779bf339523fc28364b97851', NULL, 3, 0, 3600, 2.7222222222222223, 2, 2, false, false, false, NULL, 1798144024.219284, 1798144024.263678, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(5, 'b95b4ba5c0a3', 'silenced', '{"name": "silenced", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0, "fraction2": 0.2}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "silence": {"population": 1, "share": 1.0, "pick": "random", "start": 0.0}}', '{"cells": 49, "populations": 3, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "P_free", "R_free", "activity_free", "silenced", "amplitude_free", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '86748c0a35a8182ccac61b328628ac45', NULL, 3, 0, 3600, 2.7222222222222223, 1, 1, false, false, false, NULL, 1798144024.27495, 1798144024.312815, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(6, 'c77044805001', 'search', '{"name": "search", "seed": 0, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', 'd85e1719fca656336f288c29c6fbd52a', NULL, 3, 0, 3600, 2.7222222222222223, 4, 4, false, false, false, NULL, 1798144024.322134, 1798144024.424586, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(7, 'c6f3241db8c8', 'failed', '{"name": "failed", "seed": 1, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', 'd53ceffb80dace098991617b06d4e5b0', NULL, 3, 0, 3600, 2.7222222222222223, 1, 1, false, false, false, NULL, 1798144024.441899, 1798144024.479803, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(9, 'af8cd99c3130', 'searching', '{"name": "searching", "seed": 3, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.2, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}, "refine": {"resolution": 0.2, "axis": "G", "metric": "P", "level": 0.1, "budget": 100000}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '500d2d9b697622108af8046db6c26dd6', NULL, 3, 0, 3600, 2.7222222222222223, 2, 2, true, false, false, NULL, 1798144024.491402, NULL, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(8, 'aeae6540ff82', 'cancelled', '{"name": "cancelled", "seed": 2, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '18a57dd790e7e0adaa7ce1442c20360a', NULL, 3, 0, 3600, 2.7222222222222223, 2, 2, false, true, false, NULL, 1798144024.471846, NULL, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(10, 'f1222643bd17', 'abandoned', '{"name": "abandoned", "seed": 4, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.7, 0.8, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '0e663f41a355b8ab00b48c7af6ee4e85', NULL, 3, 0, 3600, 2.7222222222222223, 3, 3, false, false, false, NULL, 1798144024.508769, NULL, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin'),
	(11, 'a12b2ba4406a', 'unplanned', '{"name": "unplanned", "seed": 5, "model": "srk", "priority": 0, "time_limit": 3600.0, "network": {"kind": "hcp", "radius": 2.0}, "parameters": {"G": [0.4, 0.9], "g_coup": 10.0}, "simulation": {"t_max": 20000.0, "transient": 5000.0, "sample_interval": 100.0, "peak_prominence": 0.02, "rtol": 1e-05, "atol": 1e-06, "method": "auto", "precision": "float32"}, "regimes": {"rule": "cells", "peaks": 5.0, "synchrony": 0.9, "ratio_low": 1.5, "ratio_high": 2.5}}', '{"cells": 49, "populations": 2, "sorted_here": true, "converged": {}, "metrics": ["P", "R", "amplitude", "activity", "period", "duty_cycle", "mean_signal", "active_share", "oscillating_share", "bursts", "irregularity", "flags"], "equations": "7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d", "resolved": false, "full_run": 360000.0, "rhythm": null, "warnings": ["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."], "shard": null}', '42227df3023459b6f169e9c433314928', 'an idempotency key', 3, 0, 3600, 2.7222222222222223, 2, 0, false, false, false, NULL, 1798144024.581287, NULL, '["The window after the transient lasts 15,000 ms, which is shorter than the slowest rhythm of srk, 30,000 ms. A pause cannot be told from rest, so regimes are unresolved unless the cells are much quicker. Times are in ms: raise simulation.t_max, for example to 360000."]', NULL, 'admin');
INSERT INTO public.tallies VALUES
	('d043ce6c2a1b', 0, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 1, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 2, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 4, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 5, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 6, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 7, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 8, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 9, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 10, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 11, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 12, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 13, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 14, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 15, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 16, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 17, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 18, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 19, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 20, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 21, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 22, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 23, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 24, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 25, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 26, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 27, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 28, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 29, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 30, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 31, 0, 0, 0, 0, 0),
	('d043ce6c2a1b', 3, 4, 0, 0, 0.019549794002159615, 1798144024.091251),
	('c94ba5703fb9', 0, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 1, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 2, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 3, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 4, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 5, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 6, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 7, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 8, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 9, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 10, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 11, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 12, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 13, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 14, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 15, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 16, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 17, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 18, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 19, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 20, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 21, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 22, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 23, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 24, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 26, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 27, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 28, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 29, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 30, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 31, 0, 0, 0, 0, 0),
	('c94ba5703fb9', 25, 1, 0, 1, 0, 1798144024.122131),
	('c62db6c40e90', 0, 0, 0, 0, 0, 0),
	('c62db6c40e90', 1, 0, 0, 0, 0, 0),
	('c62db6c40e90', 2, 0, 0, 0, 0, 0),
	('c62db6c40e90', 3, 0, 0, 0, 0, 0),
	('c62db6c40e90', 4, 0, 0, 0, 0, 0),
	('c62db6c40e90', 5, 0, 0, 0, 0, 0),
	('c62db6c40e90', 6, 0, 0, 0, 0, 0),
	('c62db6c40e90', 7, 0, 0, 0, 0, 0),
	('c62db6c40e90', 8, 0, 0, 0, 0, 0),
	('c62db6c40e90', 9, 0, 0, 0, 0, 0),
	('c62db6c40e90', 10, 0, 0, 0, 0, 0),
	('c62db6c40e90', 11, 0, 0, 0, 0, 0),
	('c62db6c40e90', 12, 0, 0, 0, 0, 0),
	('c62db6c40e90', 13, 0, 0, 0, 0, 0),
	('c62db6c40e90', 14, 0, 0, 0, 0, 0),
	('c62db6c40e90', 15, 0, 0, 0, 0, 0),
	('c62db6c40e90', 16, 0, 0, 0, 0, 0),
	('c62db6c40e90', 17, 0, 0, 0, 0, 0),
	('c62db6c40e90', 18, 0, 0, 0, 0, 0),
	('c62db6c40e90', 19, 0, 0, 0, 0, 0),
	('c62db6c40e90', 20, 0, 0, 0, 0, 0),
	('c62db6c40e90', 21, 0, 0, 0, 0, 0),
	('c62db6c40e90', 22, 0, 0, 0, 0, 0),
	('c62db6c40e90', 23, 0, 0, 0, 0, 0),
	('c62db6c40e90', 24, 0, 0, 0, 0, 0),
	('c62db6c40e90', 25, 0, 0, 0, 0, 0),
	('c62db6c40e90', 26, 0, 0, 0, 0, 0),
	('c62db6c40e90', 27, 0, 0, 0, 0, 0),
	('c62db6c40e90', 28, 0, 0, 0, 0, 0),
	('c62db6c40e90', 30, 0, 0, 0, 0, 0),
	('c62db6c40e90', 31, 0, 0, 0, 0, 0),
	('c62db6c40e90', 29, 2, 0, 0, 0.02005930400082434, 1798144024.197206),
	('f15194b4d129', 0, 0, 0, 0, 0, 0),
	('f15194b4d129', 1, 0, 0, 0, 0, 0),
	('f15194b4d129', 2, 0, 0, 0, 0, 0),
	('f15194b4d129', 4, 0, 0, 0, 0, 0),
	('f15194b4d129', 5, 0, 0, 0, 0, 0),
	('f15194b4d129', 6, 0, 0, 0, 0, 0),
	('f15194b4d129', 7, 0, 0, 0, 0, 0),
	('f15194b4d129', 8, 0, 0, 0, 0, 0),
	('f15194b4d129', 9, 0, 0, 0, 0, 0),
	('f15194b4d129', 10, 0, 0, 0, 0, 0),
	('f15194b4d129', 11, 0, 0, 0, 0, 0),
	('f15194b4d129', 12, 0, 0, 0, 0, 0),
	('f15194b4d129', 13, 0, 0, 0, 0, 0),
	('f15194b4d129', 14, 0, 0, 0, 0, 0),
	('f15194b4d129', 15, 0, 0, 0, 0, 0),
	('f15194b4d129', 16, 0, 0, 0, 0, 0),
	('f15194b4d129', 17, 0, 0, 0, 0, 0),
	('f15194b4d129', 18, 0, 0, 0, 0, 0),
	('f15194b4d129', 19, 0, 0, 0, 0, 0),
	('f15194b4d129', 20, 0, 0, 0, 0, 0),
	('f15194b4d129', 21, 0, 0, 0, 0, 0),
	('f15194b4d129', 22, 0, 0, 0, 0, 0),
	('f15194b4d129', 23, 0, 0, 0, 0, 0),
	('f15194b4d129', 24, 0, 0, 0, 0, 0),
	('f15194b4d129', 25, 0, 0, 0, 0, 0),
	('f15194b4d129', 26, 0, 0, 0, 0, 0),
	('f15194b4d129', 27, 0, 0, 0, 0, 0),
	('f15194b4d129', 28, 0, 0, 0, 0, 0),
	('f15194b4d129', 29, 0, 0, 0, 0, 0),
	('f15194b4d129', 30, 0, 0, 0, 0, 0),
	('f15194b4d129', 31, 0, 0, 0, 0, 0),
	('f15194b4d129', 3, 2, 0, 0, 0.007851476000723778, 1798144024.253749),
	('b95b4ba5c0a3', 0, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 1, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 2, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 3, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 4, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 5, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 6, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 7, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 8, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 9, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 10, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 11, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 12, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 13, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 14, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 15, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 16, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 17, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 18, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 19, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 20, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 21, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 22, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 23, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 24, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 26, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 27, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 28, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 29, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 30, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 31, 0, 0, 0, 0, 0),
	('b95b4ba5c0a3', 25, 1, 0, 0, 0.005640125998979784, 1798144024.304373),
	('c77044805001', 0, 0, 0, 0, 0, 0),
	('c77044805001', 1, 0, 0, 0, 0, 0),
	('c77044805001', 2, 0, 0, 0, 0, 0),
	('c77044805001', 3, 0, 0, 0, 0, 0),
	('c77044805001', 4, 0, 0, 0, 0, 0),
	('c77044805001', 5, 0, 0, 0, 0, 0),
	('c77044805001', 6, 0, 0, 0, 0, 0),
	('c77044805001', 7, 0, 0, 0, 0, 0),
	('c77044805001', 8, 0, 0, 0, 0, 0),
	('c77044805001', 10, 0, 0, 0, 0, 0),
	('c77044805001', 11, 0, 0, 0, 0, 0),
	('c77044805001', 12, 0, 0, 0, 0, 0),
	('c77044805001', 13, 0, 0, 0, 0, 0),
	('c77044805001', 14, 0, 0, 0, 0, 0),
	('c77044805001', 16, 0, 0, 0, 0, 0),
	('c77044805001', 17, 0, 0, 0, 0, 0),
	('c77044805001', 18, 0, 0, 0, 0, 0),
	('c77044805001', 19, 0, 0, 0, 0, 0),
	('c77044805001', 20, 0, 0, 0, 0, 0),
	('c77044805001', 21, 0, 0, 0, 0, 0),
	('c77044805001', 22, 0, 0, 0, 0, 0),
	('c77044805001', 23, 0, 0, 0, 0, 0),
	('c77044805001', 24, 0, 0, 0, 0, 0),
	('c77044805001', 26, 0, 0, 0, 0, 0),
	('c77044805001', 27, 0, 0, 0, 0, 0),
	('c77044805001', 29, 0, 0, 0, 0, 0),
	('c77044805001', 30, 0, 0, 0, 0, 0),
	('c77044805001', 31, 0, 0, 0, 0, 0),
	('c77044805001', 25, 1, 0, 1, 0, 1798144024.334343),
	('c77044805001', 15, 1, 0, 0, 0.003841883000859525, 1798144024.35352),
	('c77044805001', 28, 1, 0, 0, 0.003978255999754765, 1798144024.384163),
	('c77044805001', 9, 1, 0, 0, 0.004877728999417741, 1798144024.412832),
	('c6f3241db8c8', 0, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 1, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 2, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 3, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 4, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 5, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 6, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 7, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 8, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 9, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 10, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 12, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 13, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 14, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 15, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 11, 0, 1, 0, 0, 1798144024.46916),
	('c6f3241db8c8', 16, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 17, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 18, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 19, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 20, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 21, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 22, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 23, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 24, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 25, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 26, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 27, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 28, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 29, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 30, 0, 0, 0, 0, 0),
	('c6f3241db8c8', 31, 0, 0, 0, 0, 0),
	('aeae6540ff82', 0, 0, 0, 0, 0, 0),
	('aeae6540ff82', 1, 0, 0, 0, 0, 0),
	('aeae6540ff82', 2, 0, 0, 0, 0, 0),
	('aeae6540ff82', 3, 0, 0, 0, 0, 0),
	('aeae6540ff82', 4, 0, 0, 0, 0, 0),
	('aeae6540ff82', 5, 0, 0, 0, 0, 0),
	('aeae6540ff82', 6, 0, 0, 0, 0, 0),
	('aeae6540ff82', 7, 0, 0, 0, 0, 0),
	('aeae6540ff82', 8, 0, 0, 0, 0, 0),
	('aeae6540ff82', 9, 0, 0, 0, 0, 0),
	('aeae6540ff82', 10, 0, 0, 0, 0, 0),
	('aeae6540ff82', 11, 0, 0, 0, 0, 0),
	('aeae6540ff82', 12, 0, 0, 0, 0, 0),
	('aeae6540ff82', 13, 0, 0, 0, 0, 0),
	('aeae6540ff82', 14, 0, 0, 0, 0, 0),
	('aeae6540ff82', 15, 0, 0, 0, 0, 0),
	('aeae6540ff82', 16, 0, 0, 0, 0, 0),
	('aeae6540ff82', 17, 0, 0, 0, 0, 0),
	('aeae6540ff82', 18, 0, 0, 0, 0, 0),
	('aeae6540ff82', 19, 0, 0, 0, 0, 0),
	('aeae6540ff82', 20, 0, 0, 0, 0, 0),
	('aeae6540ff82', 21, 0, 0, 0, 0, 0),
	('aeae6540ff82', 22, 0, 0, 0, 0, 0),
	('aeae6540ff82', 23, 0, 0, 0, 0, 0),
	('aeae6540ff82', 24, 0, 0, 0, 0, 0),
	('aeae6540ff82', 25, 0, 0, 0, 0, 0),
	('aeae6540ff82', 27, 0, 0, 0, 0, 0),
	('aeae6540ff82', 28, 0, 0, 0, 0, 0),
	('aeae6540ff82', 29, 0, 0, 0, 0, 0),
	('aeae6540ff82', 30, 0, 0, 0, 0, 0),
	('aeae6540ff82', 31, 0, 0, 0, 0, 0),
	('af8cd99c3130', 0, 0, 0, 0, 0, 0),
	('af8cd99c3130', 1, 0, 0, 0, 0, 0),
	('af8cd99c3130', 2, 0, 0, 0, 0, 0),
	('af8cd99c3130', 3, 0, 0, 0, 0, 0),
	('af8cd99c3130', 4, 0, 0, 0, 0, 0),
	('af8cd99c3130', 5, 0, 0, 0, 0, 0),
	('af8cd99c3130', 6, 0, 0, 0, 0, 0),
	('af8cd99c3130', 7, 0, 0, 0, 0, 0),
	('af8cd99c3130', 8, 0, 0, 0, 0, 0),
	('af8cd99c3130', 9, 0, 0, 0, 0, 0),
	('af8cd99c3130', 10, 0, 0, 0, 0, 0),
	('af8cd99c3130', 11, 0, 0, 0, 0, 0),
	('af8cd99c3130', 12, 0, 0, 0, 0, 0),
	('af8cd99c3130', 13, 0, 0, 0, 0, 0),
	('af8cd99c3130', 14, 0, 0, 0, 0, 0),
	('af8cd99c3130', 15, 0, 0, 0, 0, 0),
	('af8cd99c3130', 16, 0, 0, 0, 0, 0),
	('af8cd99c3130', 17, 0, 0, 0, 0, 0),
	('af8cd99c3130', 18, 0, 0, 0, 0, 0),
	('af8cd99c3130', 19, 0, 0, 0, 0, 0),
	('af8cd99c3130', 20, 0, 0, 0, 0, 0),
	('af8cd99c3130', 22, 0, 0, 0, 0, 0),
	('af8cd99c3130', 23, 0, 0, 0, 0, 0),
	('af8cd99c3130', 24, 0, 0, 0, 0, 0),
	('af8cd99c3130', 25, 0, 0, 0, 0, 0),
	('af8cd99c3130', 26, 0, 0, 0, 0, 0),
	('af8cd99c3130', 27, 0, 0, 0, 0, 0),
	('af8cd99c3130', 28, 0, 0, 0, 0, 0),
	('af8cd99c3130', 29, 0, 0, 0, 0, 0),
	('af8cd99c3130', 30, 0, 0, 0, 0, 0),
	('af8cd99c3130', 31, 0, 0, 0, 0, 0),
	('f1222643bd17', 0, 0, 0, 0, 0, 0),
	('f1222643bd17', 1, 0, 0, 0, 0, 0),
	('f1222643bd17', 2, 0, 0, 0, 0, 0),
	('f1222643bd17', 3, 0, 0, 0, 0, 0),
	('f1222643bd17', 4, 0, 0, 0, 0, 0),
	('f1222643bd17', 5, 0, 0, 0, 0, 0),
	('f1222643bd17', 6, 0, 0, 0, 0, 0),
	('f1222643bd17', 7, 0, 0, 0, 0, 0),
	('f1222643bd17', 8, 0, 0, 0, 0, 0),
	('f1222643bd17', 9, 0, 0, 0, 0, 0),
	('f1222643bd17', 10, 0, 0, 0, 0, 0),
	('f1222643bd17', 12, 0, 0, 0, 0, 0),
	('f1222643bd17', 13, 0, 0, 0, 0, 0),
	('f1222643bd17', 14, 0, 0, 0, 0, 0),
	('f1222643bd17', 15, 0, 0, 0, 0, 0),
	('f1222643bd17', 16, 0, 0, 0, 0, 0),
	('f1222643bd17', 17, 0, 0, 0, 0, 0),
	('f1222643bd17', 18, 0, 0, 0, 0, 0),
	('f1222643bd17', 19, 0, 0, 0, 0, 0),
	('f1222643bd17', 20, 0, 0, 0, 0, 0),
	('f1222643bd17', 21, 0, 0, 0, 0, 0),
	('f1222643bd17', 22, 0, 0, 0, 0, 0),
	('f1222643bd17', 23, 0, 0, 0, 0, 0),
	('f1222643bd17', 24, 0, 0, 0, 0, 0),
	('f1222643bd17', 25, 0, 0, 0, 0, 0),
	('f1222643bd17', 26, 0, 0, 0, 0, 0),
	('af8cd99c3130', 21, 1, 0, 0, 0.003698198999700253, 1798144024.540612),
	('f1222643bd17', 11, 1, 0, 0, 0.004389990999698057, 1798144024.549686),
	('f1222643bd17', 27, 0, 0, 0, 0, 0),
	('f1222643bd17', 28, 0, 0, 0, 0, 0),
	('f1222643bd17', 29, 0, 0, 0, 0, 0),
	('f1222643bd17', 30, 0, 0, 0, 0, 0),
	('f1222643bd17', 31, 0, 0, 0, 0, 0),
	('aeae6540ff82', 26, 1, 0, 0, 0.004154109001319739, 1798144024.532605),
	('a12b2ba4406a', 0, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 1, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 2, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 3, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 4, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 5, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 6, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 7, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 8, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 9, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 10, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 11, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 12, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 13, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 14, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 15, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 16, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 17, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 18, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 19, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 20, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 21, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 22, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 23, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 24, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 25, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 26, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 27, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 28, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 29, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 30, 0, 0, 0, 0, 0),
	('a12b2ba4406a', 31, 0, 0, 0, 0, 0);
INSERT INTO public.tasks VALUES
	(1, 'd043ce6c2a1b', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}', NULL, 'ea7e388b34fd55c6c4be4029ca57bdf2', '{"G":0.4,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(2, 'd043ce6c2a1b', 1, '{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.4}', NULL, '4505750fd64c47c344ade97deba997b6', '{"G":0.4,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 597520),
	(3, 'd043ce6c2a1b', 2, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, '9a047c2331382b349642af119d520e59', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 791546),
	(4, 'd043ce6c2a1b', 3, '{"ic": 0, "swaps": 9, "g_coup": 10.0, "G": 0.9}', NULL, 'f6b59c6480fbf5941ed47c48ab88f3f1', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":null},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 340491),
	(5, 'c94ba5703fb9', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, '9a047c2331382b349642af119d520e59', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 0, 0, 0, NULL, NULL, NULL, NULL, 0),
	(6, 'c62db6c40e90', 0, '{"ic": 0, "layout": 0, "g_coup": 10.0, "G": 0.9}', NULL, 'f26c22294acbc5528dca34fab875fefb', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(7, 'c62db6c40e90', 1, '{"ic": 0, "layout": 1, "g_coup": 10.0, "G": 0.9}', NULL, 'daf0dc1adeaaf4d880c96a8b7f7f5715', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"87cc5f53cba98e7026b9414c561d2010","metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 648055),
	(8, 'f15194b4d129', 0, '{"sample": 0, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 0, "ic": 0, "G": 0.759074374512}', NULL, '72da6e208b8c36f5969e9cc8e44b0afb', '{"G":0.759074374512,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(9, 'f15194b4d129', 1, '{"sample": 1, "g_L_spread": 0.1, "swaps": 0, "g_coup": 10.0, "realisation": 1, "ic": 1, "G": 0.658137507722}', NULL, '8a568eec63f025ba2a0ab1daac80727b', '{"G":0.658137507722,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":1,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":1,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{"g_L":0.1}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 648055),
	(10, 'b95b4ba5c0a3', 0, '{"fraction2": 0.2, "ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, 'd4881f0c68817e2f5ca561d54652b47a', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1,0.2],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","P_free","R_free","activity_free","silenced","amplitude_free","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":3,"realisation":0,"seed":0,"silence":{"pick":"random","population":1,"share":1.0,"start":0.0},"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(12, 'c77044805001', 1, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, '9a047c2331382b349642af119d520e59', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 0, 0, 0, NULL, NULL, NULL, NULL, 648055),
	(11, 'c77044805001', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}', NULL, '89de48a5dc8ece15889b6aab79098d8f', '{"G":0.2,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(13, 'c77044805001', 2, '{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.55}', NULL, '7cccfa8996c5735bd2ab0e18cb9160df', '{"G":0.55,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(14, 'c77044805001', 3, '{"g_coup": 10.0, "swaps": 0, "ic": 0, "G": 0.725}', NULL, '6a2942270ec17d5f6854e9343f0f34e9', '{"G":0.725,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":0,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(15, NULL, NULL, NULL, 'f26c22294acbc5528dca34fab875fefb:0', 'f26c22294acbc5528dca34fab875fefb', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":"fb2fd4f106f75cb463064eaa3090191f","layout":"b85a6bede4e6ce8aefa04134b0c45b4d","metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"contact_distance":10.0,"file":"b3786658f863e64aa7ba2d3f82d65b09","keep_type":12,"kind":"coordinates"},"populations":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'pending', 0, 0, 0, NULL, NULL, NULL, NULL, 0),
	(16, 'c6f3241db8c8', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, '5ce96f7f50127dce2133238745a80c7d', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":1,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'failed', 3, 3, 0, 'worker', NULL, 'crashed: by SIGKILL. Gave up after 3 attempts.', '["worker", "worker", "worker"]', 0),
	(17, 'aeae6540ff82', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.4}', NULL, 'da7d61b16cddeb4239344cac5ffeaeb9', '{"G":0.4,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(18, 'aeae6540ff82', 1, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, '5c560c6e75a831707150723c024119e0', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":2,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'pending', 0, 0, 0, NULL, NULL, NULL, NULL, 648055),
	(20, 'af8cd99c3130', 1, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, 'b7fd7b5f6e08828a71d09fca5301d820', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'pending', 0, 0, 0, NULL, NULL, NULL, NULL, 648055),
	(19, 'af8cd99c3130', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.2}', NULL, '36ab8d67d24092b071de51faf83386e9', '{"G":0.2,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":3,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(21, 'f1222643bd17', 0, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.7}', NULL, '8a61d61d0025cc15530ed70b1115184c', '{"G":0.7,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'done', 1, 0, 0, 'vm-19061-0f3a', NULL, NULL, NULL, 0),
	(23, 'f1222643bd17', 2, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.9}', NULL, '08ee8854b6300b5e4dad77bd37e4e653', '{"G":0.9,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'running', 1, 0, 0, 'worker', 798144024.576951, NULL, NULL, 247535),
	(22, 'f1222643bd17', 1, '{"ic": 0, "swaps": 0, "g_coup": 10.0, "G": 0.8}', NULL, 'd8c543e5682574a9a0db1759f003097e', '{"G":0.8,"constants":{},"equations":"7b8eebad16b3dd4895d89ebddb675134d11d03a0849e7be46028ec0b887c454d","g_coup":10.0,"initial_state":0,"layout":{"direction":"forward","fractions":[0.1],"swaps":0},"metrics":["P","R","amplitude","activity","period","duty_cycle","mean_signal","active_share","oscillating_share","bursts","irregularity","flags"],"model":"srk","network":{"kind":"hcp","radius":2.0},"populations":2,"realisation":0,"seed":4,"silence":null,"simulation":{"atol":1e-06,"method":"auto","peak_prominence":0.02,"precision":"float32","rtol":1e-05,"sample_interval":100.0,"t_max":20000.0,"transient":5000.0},"spreads":{}}', 'queued', 0, 0, 0, NULL, 798144024.577842, NULL, NULL, 648055);
INSERT INTO public.traces VALUES
	('f26c22294acbc5528dca34fab875fefb:0', 'f26c22294acbc5528dca34fab875fefb', '[0]', 0, 1798144024.438158, NULL);
SELECT pg_catalog.setval('public.sweeps_number_seq', 11, true);
SELECT pg_catalog.setval('public.tasks_id_seq', 23, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT pk_blobs PRIMARY KEY (digest);
ALTER TABLE ONLY public.dispatchers
    ADD CONSTRAINT pk_dispatchers PRIMARY KEY (id);
ALTER TABLE ONLY public.results
    ADD CONSTRAINT pk_results PRIMARY KEY (key);
ALTER TABLE ONLY public.sweep_blobs
    ADD CONSTRAINT pk_sweep_blobs PRIMARY KEY (sweep_id, digest);
ALTER TABLE ONLY public.sweeps
    ADD CONSTRAINT pk_sweeps PRIMARY KEY (number);
ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT pk_tallies PRIMARY KEY (sweep_id, shard);
ALTER TABLE ONLY public.tasks
    ADD CONSTRAINT pk_tasks PRIMARY KEY (id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT pk_tokens PRIMARY KEY (name);
ALTER TABLE ONLY public.traces
    ADD CONSTRAINT pk_traces PRIMARY KEY (id);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT pk_workers PRIMARY KEY (id);
ALTER TABLE ONLY public.sweeps
    ADD CONSTRAINT uq_sweeps_id UNIQUE (id);
ALTER TABLE ONLY public.sweeps
    ADD CONSTRAINT uq_sweeps_idempotency_key UNIQUE (idempotency_key);
CREATE INDEX ix_sweep_blobs_digest ON public.sweep_blobs USING btree (digest);
CREATE INDEX ix_sweeps_digest ON public.sweeps USING btree (digest);
CREATE INDEX ix_sweeps_finished_at ON public.sweeps USING btree (finished_at);
CREATE INDEX ix_tasks_key ON public.tasks USING btree (key);
CREATE INDEX ix_tasks_leased ON public.tasks USING btree (key) WHERE (lease_until IS NOT NULL);
CREATE UNIQUE INDEX ix_tasks_position ON public.tasks USING btree (sweep_id, "position") WHERE ("position" IS NOT NULL);
CREATE INDEX ix_tasks_state ON public.tasks USING btree (sweep_id, state, turn, "position");
CREATE INDEX ix_tasks_trace ON public.tasks USING btree (trace_id) WHERE (trace_id IS NOT NULL);
CREATE INDEX ix_traces_key ON public.traces USING btree (key);
ALTER TABLE ONLY public.sweep_blobs
    ADD CONSTRAINT fk_sweep_blobs_digest FOREIGN KEY (digest) REFERENCES public.blobs(digest);
ALTER TABLE ONLY public.sweep_blobs
    ADD CONSTRAINT fk_sweep_blobs_sweep_id FOREIGN KEY (sweep_id) REFERENCES public.sweeps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT fk_tallies_sweep_id FOREIGN KEY (sweep_id) REFERENCES public.sweeps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tasks
    ADD CONSTRAINT fk_tasks_sweep_id FOREIGN KEY (sweep_id) REFERENCES public.sweeps(id);
ALTER TABLE ONLY public.tasks
    ADD CONSTRAINT fk_tasks_trace_id FOREIGN KEY (trace_id) REFERENCES public.traces(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.traces
    ADD CONSTRAINT fk_traces_key FOREIGN KEY (key) REFERENCES public.results(key) ON DELETE CASCADE;
