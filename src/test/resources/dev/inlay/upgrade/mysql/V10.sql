-- Made by MakeCopy, and never to be edited.
-- token: inlay_db6e14c56d6953fb3b308dd4ecfa87157a5dcdff7845f50de300b9cd505c5e06
-- sealed: nE5z-d1Kv3LH6enB8EtTx06y_hx04yKhKxm8zHrjXUb2waM6WCLJ440dw2dS
SET foreign_key_checks = 0;
CREATE TABLE `inlay_counter` (
  `name` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `group_key` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `issued` bigint NOT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL DEFAULT '',
  PRIMARY KEY (`name`,`group_key`,`tenant`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_counter` (`name`, `group_key`, `issued`, `tenant`) VALUES ('Sale.receipt','north',2,'');
CREATE TABLE `inlay_draft` (
  `id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `username` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `place` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `kept_at` datetime(6) NOT NULL,
  `content` mediumtext COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_draft_place` (`username`,`place`),
  KEY `inlay_draft_expiry` (`tenant`,`kept_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_draft` (`id`, `tenant`, `username`, `place`, `kept_at`, `content`) VALUES ('5bbd1d6d-6aa2-448d-b5e8-aaa6f98c43f2','','jürgen','df0296fd84eb16f446049e083cc041e2e913a0549c25afcad5e98b2ff82318aa','2027-01-01 04:07:18.285410','{\"version\":1,\"entity\":\"Sale\",\"change\":{\"do\":\"create\",\"values\":{\"name\":{\"is\":\"text\",\"text\":\"Noch nicht verkauft 📚\"}},\"type\":\"Sale\",\"id\":\"3059a04b-7692-4293-a8e2-95542c95ed5e\"}}');
CREATE TABLE `inlay_history` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `saved_at` datetime(6) NOT NULL,
  `username` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `root_entity` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `root_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `entity` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  `operation` varchar(16) COLLATE utf8mb4_bin NOT NULL,
  `changes` longtext COLLATE utf8mb4_bin NOT NULL,
  `display_name` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  `action_label` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  `reverts` char(36) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL DEFAULT '',
  `host_filters` varchar(64) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_root` (`root_entity`,`root_key`(190)),
  KEY `inlay_history_row` (`entity`,`row_key`(190)),
  KEY `inlay_history_save` (`save_id`),
  KEY `inlay_history_user` (`username`),
  KEY `inlay_history_time` (`saved_at`),
  KEY `inlay_history_reverts` (`reverts`),
  KEY `inlay_history_tenant` (`tenant`)
) ENGINE=InnoDB AUTO_INCREMENT=6 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (1,'33e1a011-3ce0-424c-961b-39477499b521','2027-01-01 04:07:13.813061','jürgen','Sale','1','Sale','1','ADD','{\"name\":{\"old\":null,\"new\":\"Café 📚\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (2,'33e1a011-3ce0-424c-961b-39477499b521','2027-01-01 04:07:13.813061','jürgen','Sale','1','Item','1','ADD','{\"name\":{\"old\":null,\"new\":\"Tea\"},\"quantity\":{\"old\":null,\"new\":\"1\"},\"sale\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (3,'ecb7458a-9667-49e0-a754-c6cc8565395a','2027-01-01 04:07:16.107942','jürgen','Item','1','Item','1','CHANGE','{\"quantity\":{\"old\":\"1\",\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (4,'aa206aba-3544-4172-b970-46054cca0fb0','2027-01-01 04:07:16.475725','jürgen','Sale','2','Sale','2','ADD','{\"name\":{\"old\":null,\"new\":\"Mistake\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`) VALUES (5,'d7448bbe-2a6b-477b-91f8-fc976746f7a0','2027-01-01 04:07:18.158242','jürgen','Sale','2','Sale','2','DELETE','{\"name\":{\"old\":\"Mistake\",\"new\":null},\"till\":{\"old\":\"north\",\"new\":null},\"receipt\":{\"old\":\"2\",\"new\":null}}',NULL,NULL,'aa206aba-3544-4172-b970-46054cca0fb0','','44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a');
CREATE TABLE `inlay_history_parent` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `entity` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_parent_row` (`entity`,`row_key`(190))
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history_parent` (`id`, `save_id`, `entity`, `row_key`) VALUES (1,'ecb7458a-9667-49e0-a754-c6cc8565395a','Sale','1');
CREATE TABLE `inlay_preference` (
  `username` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin NOT NULL,
  `name` varchar(400) COLLATE utf8mb4_bin NOT NULL,
  `content` text COLLATE utf8mb4_bin NOT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL DEFAULT '',
  PRIMARY KEY (`username`,`name`,`tenant`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_preference` (`username`, `name`, `content`, `tenant`) VALUES ('jürgen','view/sale/Nördlich','?till=north&sort=-receipt\nname','');
CREATE TABLE `inlay_receipt` (
  `key_hash` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  `answer` longblob,
  PRIMARY KEY (`key_hash`,`tenant`),
  KEY `inlay_receipt_expiry` (`tenant`,`expires_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `inlay_schema_history` (
  `installed_rank` int NOT NULL,
  `version` varchar(50) DEFAULT NULL,
  `description` varchar(200) NOT NULL,
  `type` varchar(20) NOT NULL,
  `script` varchar(1000) NOT NULL,
  `checksum` int DEFAULT NULL,
  `installed_by` varchar(100) NOT NULL,
  `installed_on` timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
  `execution_time` int NOT NULL,
  `success` tinyint(1) NOT NULL,
  PRIMARY KEY (`installed_rank`),
  KEY `inlay_schema_history_s_idx` (`success`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (1,'0','<< Flyway Baseline >>','BASELINE','<< Flyway Baseline >>',NULL,'root','2027-01-01 04:06:57',0,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (2,'1','accounts and history','SQL','V1__accounts_and_history.sql',-1892714224,'root','2027-01-01 04:06:58',181,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (3,'2','counters','SQL','V2__counters.sql',-1217450990,'root','2027-01-01 04:06:58',53,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (4,'3','preferences','SQL','V3__preferences.sql',1170063274,'root','2027-01-01 04:06:58',50,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (5,'4','reading the history','SQL','V4__reading_the_history.sql',1993555744,'root','2027-01-01 04:06:59',196,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (6,'5','tokens','SQL','V5__tokens.sql',-66631754,'root','2027-01-01 04:06:59',129,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (7,'6','account changes','SQL','V6__account_changes.sql',-1948468908,'root','2027-01-01 04:06:59',149,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (8,'7','tenants','SQL','V7__tenants.sql',-331822324,'root','2027-01-01 04:06:59',232,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (9,'8','receipts','SQL','V8__receipts.sql',130408003,'root','2027-01-01 04:07:00',94,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (10,'9','passwords','SQL','V9__passwords.sql',1376136905,'root','2027-01-01 04:07:00',194,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (11,'10','drafts','SQL','V10__drafts.sql',-3844363,'root','2027-01-01 04:07:00',34,1);
CREATE TABLE `inlay_secret` (
  `name` varchar(64) COLLATE utf8mb4_bin NOT NULL,
  `secret` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_secret` (`name`, `secret`) VALUES ('seal','9887de3784e2fbf9021b74e47b0ad9be6f31c6f1fe7fe503f6842ee6255affef');
CREATE TABLE `inlay_token` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `username` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `user_id` bigint DEFAULT NULL,
  `name` varchar(200) COLLATE utf8mb4_bin NOT NULL,
  `token_hash` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `roles` text COLLATE utf8mb4_bin NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  `last_used_at` datetime(6) DEFAULT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL DEFAULT '',
  `password_stamp` varchar(64) COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_token_hash` (`token_hash`),
  KEY `inlay_token_user` (`user_id`),
  KEY `inlay_token_username` (`username`(190)),
  CONSTRAINT `inlay_token_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_token` (`id`, `username`, `user_id`, `name`, `token_hash`, `roles`, `created_at`, `expires_at`, `last_used_at`, `tenant`, `password_stamp`) VALUES (1,'jürgen',2,'Till','dd57fa5cdbe38cbfd916ecfe104070cef81bc85276206f0015ec7789b66db221','CLERK','2027-01-01 04:07:09.000000','2126-12-08 04:07:09.000000','2027-01-01 04:07:10.000000','','b33a86a75470b944342f2b7e42f95da7ce26fe51ef7d4e7806f0d2e8dda4c9d4');
CREATE TABLE `inlay_user` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `username` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `password_hash` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `enabled` tinyint(1) NOT NULL,
  `times_disabled` int NOT NULL DEFAULT '0',
  `configured_hash` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_user_username` (`username`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (1,'admin','{bcrypt}$2a$10$z/wIdFYegOuLVDghd2diGeOjGOTejemaRIKDsadnnlGYzL/TEezpu',1,0,'{bcrypt}$2a$10$z/wIdFYegOuLVDghd2diGeOjGOTejemaRIKDsadnnlGYzL/TEezpu');
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (2,'jürgen','{bcrypt}$2a$10$IA93run7p.aeW/2VzZwnFuiNsq4Hxoh5U45r23t5iv3GIhSIClHCW',1,0,NULL);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (3,'gone','{bcrypt}$2a$10$Kcn3mwD58/OTCJOntR03t.ehU/fqk.8fO/lU7S0RQ1zL3dxIF4EUK',0,1,NULL);
CREATE TABLE `inlay_user_change` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `changed_at` datetime(6) NOT NULL,
  `changed_by` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `user_id` bigint NOT NULL,
  `username` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `kind` varchar(16) COLLATE utf8mb4_bin NOT NULL,
  `role_name` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_user_change_user` (`user_id`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (1,'2027-01-01 04:07:05.547617','',1,'admin','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (2,'2027-01-01 04:07:05.582472','',1,'admin','GRANTED','ADMIN');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (3,'2027-01-01 04:07:08.200106','admin',2,'jürgen','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (4,'2027-01-01 04:07:08.211842','admin',2,'jürgen','GRANTED','CLERK');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (5,'2027-01-01 04:07:08.643237','admin',3,'gone','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (6,'2027-01-01 04:07:08.695569','admin',3,'gone','DISABLED','');
CREATE TABLE `inlay_user_role` (
  `user_id` bigint NOT NULL,
  `role_name` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`user_id`,`role_name`),
  CONSTRAINT `inlay_user_role_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (1,'ADMIN');
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (2,'CLERK');
CREATE TABLE `item` (
  `quantity` int DEFAULT NULL,
  `id` bigint NOT NULL AUTO_INCREMENT,
  `sale_id` bigint NOT NULL,
  `name` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `FKop40p6ufpw5ya6artpaf5sqjj` (`sale_id`),
  CONSTRAINT `FKop40p6ufpw5ya6artpaf5sqjj` FOREIGN KEY (`sale_id`) REFERENCES `sale` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
INSERT INTO `item` (`quantity`, `id`, `sale_id`, `name`) VALUES (2,1,1,'Tea');
CREATE TABLE `sale` (
  `receipt` int DEFAULT NULL,
  `id` bigint NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `till` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
INSERT INTO `sale` (`receipt`, `id`, `name`, `till`) VALUES (1,1,'Café 📚','north');
