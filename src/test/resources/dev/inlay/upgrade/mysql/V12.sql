-- Made by MakeCopy, and never to be edited.
-- token: inlay_e724ce532ffd827030eafe4190bd025c753efb9282d2c6e80f8194e401bdb5ea
-- sealed: MFOB6uEcxn4P8sp7ZM3RNqvTefQBO1IAKoWJb60tsJVSdOsj2jk9ORsBIj_4
SET foreign_key_checks = 0;
CREATE TABLE `inlay_approval` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `request_key` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `host_filters` varchar(64) COLLATE utf8mb4_bin NOT NULL,
  `entity` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin,
  `history_id` bigint NOT NULL,
  `status` varchar(16) COLLATE utf8mb4_bin NOT NULL,
  `roles` text COLLATE utf8mb4_bin NOT NULL,
  `asker` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `asker_name` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `asker_id` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `asker_state` mediumtext COLLATE utf8mb4_bin NOT NULL,
  `asked_at` datetime(6) NOT NULL,
  `decider` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  `decider_name` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  `decided_at` datetime(6) DEFAULT NULL,
  `reason` text COLLATE utf8mb4_bin,
  `replaced_by` char(36) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  `reverts` char(36) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  `digest` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `proposal_bytes` int NOT NULL,
  `proposal` mediumtext COLLATE utf8mb4_bin NOT NULL,
  `content` mediumtext COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_approval_key` (`request_key`),
  KEY `inlay_approval_status` (`status`,`id`),
  KEY `inlay_approval_row` (`entity`,`row_key`(190)),
  KEY `inlay_approval_asker` (`asker_id`,`id`),
  KEY `inlay_approval_digest` (`digest`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_approval` (`id`, `request_key`, `tenant`, `host_filters`, `entity`, `row_key`, `history_id`, `status`, `roles`, `asker`, `asker_name`, `asker_id`, `asker_state`, `asked_at`, `decider`, `decider_name`, `decided_at`, `reason`, `replaced_by`, `reverts`, `digest`, `proposal_bytes`, `proposal`, `content`) VALUES (1,'a6ae4718-1405-483e-95d5-d0e0a0b24714','','44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a','Sale','1',6,'PENDING','ADMIN','jürgen','jürgen','e1c4eb18aaed24f9e698ddba09c0f419c326544e6341a2df4b905babccc8b7d4','{\"identity\":\"2 jürgen\",\"lookedUp\":true,\"roles\":[\"CLERK\"],\"principal\":\"OTHER\",\"claims\":{}}','2027-01-02 13:29:29.570225',NULL,NULL,NULL,NULL,NULL,NULL,'4a616822c9598f5d34ceb74af6a2189658d976d3f15197597c2401e75e3d2510',266,'{\"version\":1,\"proposal\":{\"row\":{\"entity\":\"Sale\",\"key\":\"1\",\"kind\":\"CHANGED\",\"values\":{\"name\":{\"before\":\"Café 📚\",\"after\":\"Bitte prüfen 📚\",\"essential\":true}},\"links\":{},\"inlines\":{},\"orders\":{},\"varying\":[]},\"action\":null,\"arguments\":{},\"takenAlong\":[],\"effects\":[]}}','{\"version\":1,\"entity\":\"Sale\",\"change\":{\"do\":\"update\",\"key\":\"1\",\"seen\":{\"digests\":{\"name\":482313653234590043,\"till\":6033358657589719928},\"rowCounts\":{},\"lastSave\":5},\"before\":{},\"values\":{\"name\":{\"is\":\"text\",\"text\":\"Bitte prüfen 📚\"}}}}');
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
INSERT INTO `inlay_draft` (`id`, `tenant`, `username`, `place`, `kept_at`, `content`) VALUES ('9858c5e9-b3cd-4707-8fd4-7d300ddfb141','','jürgen','df0296fd84eb16f446049e083cc041e2e913a0549c25afcad5e98b2ff82318aa','2027-01-02 13:29:29.312363','{\"version\":1,\"entity\":\"Sale\",\"change\":{\"do\":\"create\",\"values\":{\"name\":{\"is\":\"text\",\"text\":\"Noch nicht verkauft 📚\"}},\"type\":\"Sale\",\"id\":\"d18c91b3-85c7-414c-a1d7-d188a7afd3d3\"}}');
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
  `approver` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  `approver_name` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_root` (`root_entity`,`root_key`(190)),
  KEY `inlay_history_row` (`entity`,`row_key`(190)),
  KEY `inlay_history_save` (`save_id`),
  KEY `inlay_history_user` (`username`),
  KEY `inlay_history_time` (`saved_at`),
  KEY `inlay_history_reverts` (`reverts`),
  KEY `inlay_history_tenant` (`tenant`)
) ENGINE=InnoDB AUTO_INCREMENT=6 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (1,'6b83ac61-e8f7-4c9c-8ec8-955c321921b7','2027-01-02 13:29:27.465439','jürgen','Sale','1','Sale','1','ADD','{\"name\":{\"old\":null,\"new\":\"Café 📚\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (2,'6b83ac61-e8f7-4c9c-8ec8-955c321921b7','2027-01-02 13:29:27.465439','jürgen','Sale','1','Item','1','ADD','{\"name\":{\"old\":null,\"new\":\"Tea\"},\"quantity\":{\"old\":null,\"new\":\"1\"},\"sale\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (3,'73676efb-41e1-47a7-b767-fdb5e864a4f7','2027-01-02 13:29:28.532918','jürgen','Item','1','Item','1','CHANGE','{\"quantity\":{\"old\":\"1\",\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (4,'6ea763ff-30c8-4a86-b932-594cbf1163de','2027-01-02 13:29:28.661325','jürgen','Sale','2','Sale','2','ADD','{\"name\":{\"old\":null,\"new\":\"Mistake\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (5,'98e915af-8af0-498f-aaa4-fa15a5ff5bdc','2027-01-02 13:29:29.256097','jürgen','Sale','2','Sale','2','DELETE','{\"name\":{\"old\":\"Mistake\",\"new\":null},\"till\":{\"old\":\"north\",\"new\":null},\"receipt\":{\"old\":\"2\",\"new\":null}}',NULL,NULL,'6ea763ff-30c8-4a86-b932-594cbf1163de','','44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a',NULL,NULL);
CREATE TABLE `inlay_history_parent` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `entity` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_parent_row` (`entity`,`row_key`(190))
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history_parent` (`id`, `save_id`, `entity`, `row_key`) VALUES (1,'73676efb-41e1-47a7-b767-fdb5e864a4f7','Sale','1');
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
CREATE TABLE `inlay_role` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `name` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `stamp` varchar(36) COLLATE utf8mb4_bin NOT NULL,
  `content` mediumtext COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_role_name` (`tenant`,`name`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_role` (`id`, `tenant`, `name`, `stamp`, `content`) VALUES (1,'','Aushilfe','f38406be-5ffe-4e3a-a350-9e8aaf7d3c47','{\"version\":1,\"entities\":{\"Sale\":{\"allow\":[\"VIEW\"],\"hide\":[\"receipt\"],\"lock\":[],\"limit\":{\"path\":\"till\",\"attribute\":\"till\"}}}}');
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
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (1,'0','<< Flyway Baseline >>','BASELINE','<< Flyway Baseline >>',NULL,'root','2027-01-02 13:29:20',0,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (2,'1','accounts and history','SQL','V1__accounts_and_history.sql',-1892714224,'root','2027-01-02 13:29:20',93,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (3,'2','counters','SQL','V2__counters.sql',-1217450990,'root','2027-01-02 13:29:20',42,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (4,'3','preferences','SQL','V3__preferences.sql',1170063274,'root','2027-01-02 13:29:20',32,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (5,'4','reading the history','SQL','V4__reading_the_history.sql',1993555744,'root','2027-01-02 13:29:21',136,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (6,'5','tokens','SQL','V5__tokens.sql',-66631754,'root','2027-01-02 13:29:21',67,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (7,'6','account changes','SQL','V6__account_changes.sql',-1948468908,'root','2027-01-02 13:29:21',115,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (8,'7','tenants','SQL','V7__tenants.sql',-331822324,'root','2027-01-02 13:29:21',298,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (9,'8','receipts','SQL','V8__receipts.sql',130408003,'root','2027-01-02 13:29:21',69,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (10,'9','passwords','SQL','V9__passwords.sql',1376136905,'root','2027-01-02 13:29:22',122,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (11,'10','drafts','SQL','V10__drafts.sql',-3844363,'root','2027-01-02 13:29:22',27,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (12,'11','approvals','SQL','V11__approvals.sql',-904582085,'root','2027-01-02 13:29:22',44,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (13,'12','roles','SQL','V12__roles.sql',-205455229,'root','2027-01-02 13:29:22',40,1);
CREATE TABLE `inlay_secret` (
  `name` varchar(64) COLLATE utf8mb4_bin NOT NULL,
  `secret` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_secret` (`name`, `secret`) VALUES ('seal','a7ffcc4a14fc2f322f9aecd1ef8b2466bf0ea377515377448c55469b95f81834');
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
INSERT INTO `inlay_token` (`id`, `username`, `user_id`, `name`, `token_hash`, `roles`, `created_at`, `expires_at`, `last_used_at`, `tenant`, `password_stamp`) VALUES (1,'jürgen',2,'Till','9bb2e9c5e8b6be4af2ce965e1d745c574e258ac73177ce1a14e2a9b2867b4b1b','CLERK','2027-01-02 13:29:25.000000','2126-12-09 13:29:25.000000','2027-01-02 13:29:25.000000','','13ff55a96f2e8e429ba4d5d6a4a0ffafd20cba139c66f2260f69af0e415ec05e');
CREATE TABLE `inlay_user` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `username` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `password_hash` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  `enabled` tinyint(1) NOT NULL,
  `times_disabled` int NOT NULL DEFAULT '0',
  `configured_hash` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_user_username` (`username`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (1,'admin','{bcrypt}$2a$04$78aZrYzIXZaNImu/VOZpZOJ4IuyeZ02kldkDVu1T3Ugqy7ViPBrPa',1,0,'{bcrypt}$2a$04$78aZrYzIXZaNImu/VOZpZOJ4IuyeZ02kldkDVu1T3Ugqy7ViPBrPa');
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (2,'jürgen','{bcrypt}$2a$04$c3IjKAbognAHf7e9i1Acze.KSHQYBSMDcHD1eWuIUi3GL0x6Lx0u6',1,0,NULL);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (3,'gone','{bcrypt}$2a$04$cnHqhS9.3XwXiWOJhG1oG.Xg9k7LurXSYistxor9FsX8uKBA/mISO',0,1,NULL);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (4,'temp','{bcrypt}$2a$04$vIYx7FB0aA6DCf/ifjUQVOaB055qej9C0x9Ulpo6X76X9yLgRICeS',1,0,NULL);
CREATE TABLE `inlay_user_attribute` (
  `user_id` bigint NOT NULL,
  `name` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `content` varchar(255) COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`user_id`,`name`),
  CONSTRAINT `inlay_user_attribute_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_attribute` (`user_id`, `name`, `content`) VALUES (4,'till','north');
CREATE TABLE `inlay_user_change` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `changed_at` datetime(6) NOT NULL,
  `changed_by` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `user_id` bigint NOT NULL,
  `username` varchar(190) COLLATE utf8mb4_bin NOT NULL,
  `kind` varchar(16) COLLATE utf8mb4_bin NOT NULL,
  `role_name` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  `tenant` varchar(100) COLLATE utf8mb4_bin NOT NULL DEFAULT '',
  `old_content` mediumtext COLLATE utf8mb4_bin,
  `new_content` mediumtext COLLATE utf8mb4_bin,
  PRIMARY KEY (`id`),
  KEY `inlay_user_change_user` (`user_id`)
) ENGINE=InnoDB AUTO_INCREMENT=11 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (1,'2027-01-02 13:29:24.215589','',1,'admin','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (2,'2027-01-02 13:29:24.221831','',1,'admin','GRANTED','ADMIN','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (3,'2027-01-02 13:29:25.001688','admin',2,'jürgen','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (4,'2027-01-02 13:29:25.008670','admin',2,'jürgen','GRANTED','CLERK','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (5,'2027-01-02 13:29:25.033721','admin',3,'gone','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (6,'2027-01-02 13:29:25.076251','admin',3,'gone','DISABLED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (7,'2027-01-02 13:29:29.685298','admin',0,'','ROLE_CREATED','Aushilfe','','','{\"version\":1,\"entities\":{\"Sale\":{\"allow\":[\"VIEW\"],\"hide\":[\"receipt\"],\"lock\":[],\"limit\":{\"path\":\"till\",\"attribute\":\"till\"}}}}');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (8,'2027-01-02 13:29:29.709742','admin',4,'temp','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (9,'2027-01-02 13:29:29.715793','admin',4,'temp','GRANTED','stored:Aushilfe','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (10,'2027-01-02 13:29:29.720060','admin',4,'temp','ATTRIBUTE_SET','till','','','north');
CREATE TABLE `inlay_user_role` (
  `user_id` bigint NOT NULL,
  `role_name` varchar(100) COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`user_id`,`role_name`),
  CONSTRAINT `inlay_user_role_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (1,'ADMIN');
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (2,'CLERK');
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (4,'stored:Aushilfe');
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
