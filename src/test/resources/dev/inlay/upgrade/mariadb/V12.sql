-- Made by MakeCopy, and never to be edited.
-- token: inlay_26b22615df755dac60edb9ca66dfb67f5398b4498290e5ab89ca42590040800a
-- sealed: x15Shk5_MIN8OSC2vXeuDpnwqc28eef1-uT--fkXG2vQ2uS4J8hWxcvFZith
SET foreign_key_checks = 0;
CREATE TABLE `inlay_approval` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `request_key` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `tenant` varchar(100) NOT NULL,
  `host_filters` varchar(64) NOT NULL,
  `entity` varchar(190) NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin DEFAULT NULL,
  `history_id` bigint(20) NOT NULL,
  `status` varchar(16) NOT NULL,
  `roles` text NOT NULL,
  `asker` varchar(255) NOT NULL,
  `asker_name` varchar(255) NOT NULL,
  `asker_id` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `asker_state` mediumtext NOT NULL,
  `asked_at` datetime(6) NOT NULL,
  `decider` varchar(255) DEFAULT NULL,
  `decider_name` varchar(255) DEFAULT NULL,
  `decided_at` datetime(6) DEFAULT NULL,
  `reason` text DEFAULT NULL,
  `replaced_by` char(36) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  `reverts` char(36) CHARACTER SET ascii COLLATE ascii_general_ci DEFAULT NULL,
  `digest` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `proposal_bytes` int(11) NOT NULL,
  `proposal` mediumtext NOT NULL,
  `content` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_approval_key` (`request_key`),
  KEY `inlay_approval_status` (`status`,`id`),
  KEY `inlay_approval_row` (`entity`,`row_key`(190)),
  KEY `inlay_approval_asker` (`asker_id`,`id`),
  KEY `inlay_approval_digest` (`digest`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_approval` (`id`, `request_key`, `tenant`, `host_filters`, `entity`, `row_key`, `history_id`, `status`, `roles`, `asker`, `asker_name`, `asker_id`, `asker_state`, `asked_at`, `decider`, `decider_name`, `decided_at`, `reason`, `replaced_by`, `reverts`, `digest`, `proposal_bytes`, `proposal`, `content`) VALUES (1,'f8ebe2ef-8a9a-4585-a24c-6e8317a2da65','','44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a','Sale','1',7,'PENDING','ADMIN','jürgen','jürgen','e1c4eb18aaed24f9e698ddba09c0f419c326544e6341a2df4b905babccc8b7d4','{\"identity\":\"2 jürgen\",\"lookedUp\":true,\"roles\":[\"CLERK\"],\"principal\":\"OTHER\",\"claims\":{}}','2027-01-02 13:32:16.509379',NULL,NULL,NULL,NULL,NULL,NULL,'4a616822c9598f5d34ceb74af6a2189658d976d3f15197597c2401e75e3d2510',266,'{\"version\":1,\"proposal\":{\"row\":{\"entity\":\"Sale\",\"key\":\"1\",\"kind\":\"CHANGED\",\"values\":{\"name\":{\"before\":\"Café 📚\",\"after\":\"Bitte prüfen 📚\",\"essential\":true}},\"links\":{},\"inlines\":{},\"orders\":{},\"varying\":[]},\"action\":null,\"arguments\":{},\"takenAlong\":[],\"effects\":[]}}','{\"version\":1,\"entity\":\"Sale\",\"change\":{\"do\":\"update\",\"key\":\"1\",\"seen\":{\"digests\":{\"name\":482313653234590043,\"till\":6033358657589719928},\"rowCounts\":{},\"lastSave\":6},\"before\":{},\"values\":{\"name\":{\"is\":\"text\",\"text\":\"Bitte prüfen 📚\"}}}}');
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
INSERT INTO `inlay_draft` (`id`, `tenant`, `username`, `place`, `kept_at`, `content`) VALUES ('b77ecd1b-a0e2-4ae1-9b1e-a6c73688db57','','jürgen','df0296fd84eb16f446049e083cc041e2e913a0549c25afcad5e98b2ff82318aa','2027-01-02 13:32:16.027012','{\"version\":1,\"entity\":\"Sale\",\"change\":{\"do\":\"create\",\"values\":{\"name\":{\"is\":\"text\",\"text\":\"Noch nicht verkauft 📚\"}},\"type\":\"Sale\",\"id\":\"f0b5e7d2-b438-44d4-bb83-336f8af6dc4b\"}}');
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
  `approver` varchar(255) DEFAULT NULL,
  `approver_name` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_root` (`root_entity`,`root_key`(190)),
  KEY `inlay_history_row` (`entity`,`row_key`(190)),
  KEY `inlay_history_save` (`save_id`),
  KEY `inlay_history_user` (`username`),
  KEY `inlay_history_time` (`saved_at`),
  KEY `inlay_history_reverts` (`reverts`),
  KEY `inlay_history_tenant` (`tenant`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (1,'ad05d865-ba04-4e5f-9ce5-df8ee1dff4ec','2027-01-02 13:32:12.606400','jürgen','Sale','1','Sale','1','ADD','{\"name\":{\"old\":null,\"new\":\"Café 📚\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (2,'ad05d865-ba04-4e5f-9ce5-df8ee1dff4ec','2027-01-02 13:32:12.606400','jürgen','Sale','1','Item','1','ADD','{\"name\":{\"old\":null,\"new\":\"Tea\"},\"quantity\":{\"old\":null,\"new\":\"1\"},\"sale\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (4,'934412fe-1be4-4162-8151-eead2be8553a','2027-01-02 13:32:14.227661','jürgen','Item','1','Item','1','CHANGE','{\"quantity\":{\"old\":\"1\",\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (5,'c15c81f4-51df-4c54-a27f-e4de00be8e49','2027-01-02 13:32:14.639084','jürgen','Sale','2','Sale','2','ADD','{\"name\":{\"old\":null,\"new\":\"Mistake\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"2\"}}',NULL,NULL,NULL,'',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`, `tenant`, `host_filters`, `approver`, `approver_name`) VALUES (6,'08afa39f-e90d-4d74-a797-a861976327b4','2027-01-02 13:32:15.929380','jürgen','Sale','2','Sale','2','DELETE','{\"name\":{\"old\":\"Mistake\",\"new\":null},\"till\":{\"old\":\"north\",\"new\":null},\"receipt\":{\"old\":\"2\",\"new\":null}}',NULL,NULL,'c15c81f4-51df-4c54-a27f-e4de00be8e49','','44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a',NULL,NULL);
CREATE TABLE `inlay_history_parent` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `entity` varchar(190) NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_parent_row` (`entity`,`row_key`(190))
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history_parent` (`id`, `save_id`, `entity`, `row_key`) VALUES (1,'934412fe-1be4-4162-8151-eead2be8553a','Sale','1');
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
CREATE TABLE `inlay_role` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `tenant` varchar(100) NOT NULL,
  `name` varchar(100) NOT NULL,
  `stamp` varchar(36) NOT NULL,
  `content` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_role_name` (`tenant`,`name`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_role` (`id`, `tenant`, `name`, `stamp`, `content`) VALUES (1,'','Aushilfe','4b4d3994-4876-4ec1-b70e-e24e8b08875a','{\"version\":1,\"entities\":{\"Sale\":{\"allow\":[\"VIEW\"],\"hide\":[\"receipt\"],\"lock\":[],\"limit\":{\"path\":\"till\",\"attribute\":\"till\"}}}}');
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
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (1,'0','<< Flyway Baseline >>','BASELINE','<< Flyway Baseline >>',NULL,'root','2027-01-02 13:32:05',0,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (2,'1','accounts and history','SQL','V1__accounts_and_history.sql',-1892714224,'root','2027-01-02 13:32:05',101,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (3,'2','counters','SQL','V2__counters.sql',-1217450990,'root','2027-01-02 13:32:05',23,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (4,'3','preferences','SQL','V3__preferences.sql',1170063274,'root','2027-01-02 13:32:05',27,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (5,'4','reading the history','SQL','V4__reading_the_history.sql',1993555744,'root','2027-01-02 13:32:05',133,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (6,'5','tokens','SQL','V5__tokens.sql',-66631754,'root','2027-01-02 13:32:06',80,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (7,'6','account changes','SQL','V6__account_changes.sql',-1948468908,'root','2027-01-02 13:32:06',119,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (8,'7','tenants','SQL','V7__tenants.sql',-331822324,'root','2027-01-02 13:32:06',331,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (9,'8','receipts','SQL','V8__receipts.sql',130408003,'root','2027-01-02 13:32:06',96,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (10,'9','passwords','SQL','V9__passwords.sql',1376136905,'root','2027-01-02 13:32:06',173,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (11,'10','drafts','SQL','V10__drafts.sql',-3844363,'root','2027-01-02 13:32:07',59,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (12,'11','approvals','SQL','V11__approvals.sql',-904582085,'root','2027-01-02 13:32:07',102,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (13,'12','roles','SQL','V12__roles.sql',-205455229,'root','2027-01-02 13:32:07',73,1);
CREATE TABLE `inlay_secret` (
  `name` varchar(64) NOT NULL,
  `secret` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_secret` (`name`, `secret`) VALUES ('seal','40bfa8c8f983a4719588a375ebaa973127758bb14be55d032b32693d3223aa1a');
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
INSERT INTO `inlay_token` (`id`, `username`, `user_id`, `name`, `token_hash`, `roles`, `created_at`, `expires_at`, `last_used_at`, `tenant`, `password_stamp`) VALUES (1,'jürgen',2,'Till','52e68dba0860c6151badba07f1c0df85d5b73b3e4f1a8aa68e2946786da23b4d','CLERK','2027-01-02 13:32:10.000000','2126-12-09 13:32:10.000000','2027-01-02 13:32:10.000000','','f93cda8f5dcd1ecbc34e3db00c7378974d66db9c23a87d32d54ff45d28e0b211');
CREATE TABLE `inlay_user` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `username` varchar(190) NOT NULL,
  `password_hash` varchar(255) NOT NULL,
  `enabled` tinyint(1) NOT NULL,
  `times_disabled` int(11) NOT NULL DEFAULT 0,
  `configured_hash` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_user_username` (`username`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (1,'admin','{bcrypt}$2a$04$.Lnau5vN.im7VaGC607CROdbzaMvfVaNdZst/oBnOe0iBfxh/.N8K',1,0,'{bcrypt}$2a$04$.Lnau5vN.im7VaGC607CROdbzaMvfVaNdZst/oBnOe0iBfxh/.N8K');
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (2,'jürgen','{bcrypt}$2a$04$dc1896YtvXCfkWJ8w/vNu.7MG1j79H2kdYIGevU01fSkVsblSX8le',1,0,NULL);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (3,'gone','{bcrypt}$2a$04$qLkPYSzn4picIvb2f6biqeQUnj7DDyqfmXIhZ9CbxK4WBRYZIPaXS',0,1,NULL);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`, `configured_hash`) VALUES (4,'temp','{bcrypt}$2a$04$RIG4oHD5gkXBW7xwDL.n5.CZbVRJrohDrL0txd6NNWHaCQkDNsfqW',1,0,NULL);
CREATE TABLE `inlay_user_attribute` (
  `user_id` bigint(20) NOT NULL,
  `name` varchar(100) NOT NULL,
  `content` varchar(255) NOT NULL,
  PRIMARY KEY (`user_id`,`name`),
  CONSTRAINT `inlay_user_attribute_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_attribute` (`user_id`, `name`, `content`) VALUES (4,'till','north');
CREATE TABLE `inlay_user_change` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `changed_at` datetime(6) NOT NULL,
  `changed_by` varchar(190) NOT NULL,
  `user_id` bigint(20) NOT NULL,
  `username` varchar(190) NOT NULL,
  `kind` varchar(16) NOT NULL,
  `role_name` varchar(100) NOT NULL,
  `tenant` varchar(100) NOT NULL DEFAULT '',
  `old_content` mediumtext DEFAULT NULL,
  `new_content` mediumtext DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_user_change_user` (`user_id`)
) ENGINE=InnoDB AUTO_INCREMENT=11 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (1,'2027-01-02 13:32:09.625429','',1,'admin','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (2,'2027-01-02 13:32:09.643374','',1,'admin','GRANTED','ADMIN','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (3,'2027-01-02 13:32:10.102841','admin',2,'jürgen','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (4,'2027-01-02 13:32:10.106478','admin',2,'jürgen','GRANTED','CLERK','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (5,'2027-01-02 13:32:10.147419','admin',3,'gone','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (6,'2027-01-02 13:32:10.197885','admin',3,'gone','DISABLED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (7,'2027-01-02 13:32:16.684674','admin',0,'','ROLE_CREATED','Aushilfe','','','{\"version\":1,\"entities\":{\"Sale\":{\"allow\":[\"VIEW\"],\"hide\":[\"receipt\"],\"lock\":[],\"limit\":{\"path\":\"till\",\"attribute\":\"till\"}}}}');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (8,'2027-01-02 13:32:16.735903','admin',4,'temp','CREATED','','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (9,'2027-01-02 13:32:16.741230','admin',4,'temp','GRANTED','stored:Aushilfe','','','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`, `tenant`, `old_content`, `new_content`) VALUES (10,'2027-01-02 13:32:16.763829','admin',4,'temp','ATTRIBUTE_SET','till','','','north');
CREATE TABLE `inlay_user_role` (
  `user_id` bigint(20) NOT NULL,
  `role_name` varchar(100) NOT NULL,
  PRIMARY KEY (`user_id`,`role_name`),
  CONSTRAINT `inlay_user_role_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (1,'ADMIN');
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (2,'CLERK');
INSERT INTO `inlay_user_role` (`user_id`, `role_name`) VALUES (4,'stored:Aushilfe');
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
