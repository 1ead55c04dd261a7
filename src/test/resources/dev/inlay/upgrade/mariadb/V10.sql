-- Made by MakeCopy, and never to be edited.
-- token: inlay_b37519d77fc7d9bd7c59d6cdacf7ab8dc72f3d2d2a819ec099175aa472b9c61e
-- sealed: 1fbhVe-QSB_EZLri5noDKlGLl2aj-KbzkMgPG4tNjPRx6d68RMjZoHeajp3F
SET foreign_key_checks = 0;
CREATE TABLE `inlay_counter` (
  `name` varchar(190) NOT NULL,
  `group_key` varchar(190) NOT NULL,
  `issued` bigint(20) NOT NULL,
  `tenant` varchar(100) NOT NULL DEFAULT '',
  PRIMARY KEY (`name`,`group_key`,`tenant`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_counter` (`name`, `group_key`, `issued`, `tenant`) VALUES ('Sale.receipt','north',2,'');
CREATE TABLE `inlay_draft` (
  `id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `tenant` varchar(100) NOT NULL,
  `username` varchar(255) NOT NULL,
  `place` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `kept_at` datetime(6) NOT NULL,
  `content` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_draft_place` (`username`,`place`),
  KEY `inlay_draft_expiry` (`tenant`,`kept_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_draft` (`id`, `tenant`, `username`, `place`, `kept_at`, `content`) VALUES ('a5e7d369-dd30-4137-91b1-475935db7629','','jürgen','df0296fd84eb16f446049e083cc041e2e913a0549c25afcad5e98b2ff82318aa','2027-01-01 04:07:18.216349','{\"version\":1,\"entity\":\"Sale\",\"change\":{\"do\":\"create\",\"values\":{\"name\":{\"is\":\"text\",\"text\":\"Noch nicht verkauft 📚\"}},\"type\":\"Sale\",\"id\":\"a3ba6fe5-e57b-48d7-8e2a-59afbc8a4b06\"}}');
CREATE TABLE `inlay_history` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `saved_at` datetime(6) NOT NULL,
  `username` varchar(255) NOT NULL,
  `root_entity` varchar(190) NOT NULL,
  `root_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `entity` varchar(190) NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `operation` varchar(16) NOT NULL,
  `changes` longtext NOT NULL,
  `display_name` varchar(255) DEFAULT NULL,
  `action_label` varchar(255) DEFAULT NULL,
  `reverts` char(36) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  `tenant` varchar(100) NOT NULL DEFAULT '',
  `host_filters` varchar(64) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_root` (`root_entity`,`root_key`(190)),
  KEY `inlay_history_row` (`entity`,`row_key`(190)),
  KEY `inlay_history_save` (`save_id`),
  KEY `inlay_history_user` (`username`),
  KEY `inlay_history_time` (`saved_at`),
  KEY `inlay_history_reverts` (`reverts`),
  KEY `inlay_history_tenant` (`tenant`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (1,'4ef24e94-a928-4ec5-b2f1-2d7f7c2430d3','2027-01-01 04:07:13.912864','jürgen','Sale','1','Sale','1','ADD','{\"name\":{\"old\":null,\"new\":\"Café 📚\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (2,'4ef24e94-a928-4ec5-b2f1-2d7f7c2430d3','2027-01-01 04:07:13.912864','jürgen','Sale','1','Item','1','ADD','{\"name\":{\"old\":null,\"new\":\"Tea\"},\"quantity\":{\"old\":null,\"new\":\"1\"},\"sale\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (4,'5d81ae4d-22bc-4da6-aacc-0b42ce46991e','2027-01-01 04:07:15.425687','jürgen','Item','1','Item','1','CHANGE','{\"quantity\":{\"old\":\"1\",\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (5,'c2453646-f12e-4fd8-aaa0-00768caeb597','2027-01-01 04:07:15.778267','jürgen','Sale','2','Sale','2','ADD','{\"name\":{\"old\":null,\"new\":\"Mistake\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (6,'82a06e77-fb09-4baf-8339-c685193bbe5a','2027-01-01 04:07:18.093113','jürgen','Sale','2','Sale','2','DELETE','{\"name\":{\"old\":\"Mistake\",\"new\":null},\"till\":{\"old\":\"north\",\"new\":null},\"receipt\":{\"old\":\"2\",\"new\":null}}',NULL,NULL,'c2453646-f12e-4fd8-aaa0-00768caeb597','','44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a');
CREATE TABLE `inlay_history_parent` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `entity` varchar(190) NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_parent_row` (`entity`,`row_key`(190))
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history_parent` (`id`, `save_id`, `entity`, `row_key`) VALUES (1,'5d81ae4d-22bc-4da6-aacc-0b42ce46991e','Sale','1');
CREATE TABLE `inlay_preference` (
  `username` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `name` varchar(400) NOT NULL,
  `content` text NOT NULL,
  `tenant` varchar(100) NOT NULL DEFAULT '',
  PRIMARY KEY (`username`,`name`,`tenant`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_preference` (`username`, `name`, `content`, `tenant`) VALUES ('jürgen','view/sale/Nördlich','?till=north&sort=-receipt\nname','');
CREATE TABLE `inlay_receipt` (
  `key_hash` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `tenant` varchar(100) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  `answer` longblob DEFAULT NULL,
  PRIMARY KEY (`key_hash`,`tenant`),
  KEY `inlay_receipt_expiry` (`tenant`,`expires_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `inlay_schema_history` (
  `installed_rank` int(11) NOT NULL,
  `version` varchar(50) DEFAULT NULL,
  `description` varchar(200) NOT NULL,
  `type` varchar(20) NOT NULL,
  `script` varchar(1000) NOT NULL,
  `checksum` int(11) DEFAULT NULL,
  `installed_by` varchar(100) NOT NULL,
  `installed_on` timestamp NOT NULL DEFAULT current_timestamp(),
  `execution_time` int(11) NOT NULL,
  `success` tinyint(1) NOT NULL,
  PRIMARY KEY (`installed_rank`),
  KEY `inlay_schema_history_s_idx` (`success`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (1,'0','<< Flyway Baseline >>','BASELINE','<< Flyway Baseline >>',NULL,'root','2027-01-01 04:06:58',0,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (2,'1','accounts and history','SQL','V1__accounts_and_history.sql',-1892714224,'root','2027-01-01 04:06:58',132,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (3,'2','counters','SQL','V2__counters.sql',-1217450990,'root','2027-01-01 04:06:58',31,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (4,'3','preferences','SQL','V3__preferences.sql',1170063274,'root','2027-01-01 04:06:58',30,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (5,'4','reading the history','SQL','V4__reading_the_history.sql',1993555744,'root','2027-01-01 04:06:59',179,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (6,'5','tokens','SQL','V5__tokens.sql',-66631754,'root','2027-01-01 04:06:59',117,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (7,'6','account changes','SQL','V6__account_changes.sql',-1948468908,'root','2027-01-01 04:06:59',149,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (8,'7','tenants','SQL','V7__tenants.sql',-331822324,'root','2027-01-01 04:07:00',395,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (9,'8','receipts','SQL','V8__receipts.sql',130408003,'root','2027-01-01 04:07:00',77,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (10,'9','passwords','SQL','V9__passwords.sql',1376136905,'root','2027-01-01 04:07:00',140,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (11,'10','drafts','SQL','V10__drafts.sql',-3844363,'root','2027-01-01 04:07:00',74,1);
CREATE TABLE `inlay_secret` (
  `name` varchar(64) NOT NULL,
  `secret` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_secret` (`name`, `secret`) VALUES ('seal','fe57d886531a5b0e1986ae5073ff5ef989784b057e78c51684035c8ba212e9ef');
CREATE TABLE `inlay_token` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `username` varchar(255) NOT NULL,
  `user_id` bigint(20) DEFAULT NULL,
  `name` varchar(200) NOT NULL,
  `token_hash` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `roles` text NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  `last_used_at` datetime(6) DEFAULT NULL,
  `tenant` varchar(100) NOT NULL DEFAULT '',
  `password_stamp` varchar(64) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_token_hash` (`token_hash`),
  KEY `inlay_token_user` (`user_id`),
  KEY `inlay_token_username` (`username`(190)),
  CONSTRAINT `inlay_token_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_token` (`id`, `username`, `user_id`, `name`, `token_hash`, `roles`, `created_at`, `expires_at`, `last_used_at`, `tenant`, `password_stamp`) VALUES (1,'jürgen',2,'Till','81bfc08c2e84978b2e0c712358e16d9d0a3929a411c9fc8e6dd2c458216261fa','CLERK','2027-01-01 04:07:09.000000','2126-12-08 04:07:09.000000','2027-01-01 04:07:10.000000','','b5c5135ceee0af3396b4ead39b335c9b6c56e4f1181de3ca2c8e70af1ba24ef4');
CREATE TABLE `inlay_user` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `username` varchar(190) NOT NULL,
  `password_hash` varchar(255) NOT NULL,
  `enabled` tinyint(1) NOT NULL,
  `times_disabled` int(11) NOT NULL DEFAULT 0,
  `configured_hash` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_user_username` (`username`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (1,'admin','{bcrypt}$2a$10$YmKXUu2J/rdfRDGWznnCr.WF211lr/FOcL3Q5XnBelU1F2MLTrcsK',1,0,'{bcrypt}$2a$10$YmKXUu2J/rdfRDGWznnCr.WF211lr/FOcL3Q5XnBelU1F2MLTrcsK');
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (2,'jürgen','{bcrypt}$2a$10$.NNTnm2r732xFwTqAyVqVuPpdFK9BenoneClJzz7vgZO0viraTIvy',1,0,NULL);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (3,'gone','{bcrypt}$2a$10$6KPhlnVz8aH3CTy66chIPOniDfN/KyUnqM0PBj.tColTqpl9XA3SG',0,1,NULL);
CREATE TABLE `inlay_user_change` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `changed_at` datetime(6) NOT NULL,
  `changed_by` varchar(190) NOT NULL,
  `user_id` bigint(20) NOT NULL,
  `username` varchar(190) NOT NULL,
  `kind` varchar(16) NOT NULL,
  `role_name` varchar(100) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_user_change_user` (`user_id`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (1,'2027-01-01 04:07:05.296535','',1,'admin','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (2,'2027-01-01 04:07:05.309318','',1,'admin','GRANTED','ADMIN');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (3,'2027-01-01 04:07:08.004531','admin',2,'jürgen','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (4,'2027-01-01 04:07:08.012689','admin',2,'jürgen','GRANTED','CLERK');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (5,'2027-01-01 04:07:08.502254','admin',3,'gone','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (6,'2027-01-01 04:07:08.568021','admin',3,'gone','DISABLED','');
CREATE TABLE `inlay_user_role` (
  `user_id` bigint(20) NOT NULL,
  `role_name` varchar(100) NOT NULL,
  PRIMARY KEY (`user_id`,`role_name`),
  CONSTRAINT `inlay_user_role_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (1,'ADMIN');
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (2,'CLERK');
CREATE TABLE `item` (
  `quantity` int(11) DEFAULT NULL,
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `sale_id` bigint(20) NOT NULL,
  `name` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `FKop40p6ufpw5ya6artpaf5sqjj` (`sale_id`),
  CONSTRAINT `FKop40p6ufpw5ya6artpaf5sqjj` FOREIGN KEY (`sale_id`) REFERENCES `sale` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `item` (`quantity`, `id`, `sale_id`, `name`) VALUES (2,1,1,'Tea');
CREATE TABLE `sale` (
  `receipt` int(11) DEFAULT NULL,
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `till` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `sale` (`receipt`, `id`, `name`, `till`) VALUES (1,1,'Café 📚','north');
