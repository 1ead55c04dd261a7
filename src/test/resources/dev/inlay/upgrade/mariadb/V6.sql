-- Made by MakeCopy, and never to be edited.
-- token: inlay_83579d7f855ab35e6db6cef7d33c02083dc15cd441c93902bd9798e7df9ff66d
-- sealed: IP6e2JZSiWDn1utH9eFlTmKKEU1-49hvUNJOdXpiBd941qEX
SET foreign_key_checks = 0;
CREATE TABLE `inlay_counter` (
  `name` varchar(190) NOT NULL,
  `group_key` varchar(190) NOT NULL,
  `issued` bigint(20) NOT NULL,
  PRIMARY KEY (`name`,`group_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_counter` (`name`, `group_key`, `issued`) VALUES ('Sale.receipt','north',2);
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
  PRIMARY KEY (`id`),
  KEY `inlay_history_root` (`root_entity`,`root_key`(190)),
  KEY `inlay_history_row` (`entity`,`row_key`(190)),
  KEY `inlay_history_save` (`save_id`),
  KEY `inlay_history_user` (`username`),
  KEY `inlay_history_time` (`saved_at`),
  KEY `inlay_history_reverts` (`reverts`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`) VALUES (1,'aa7cfe00-9326-40e1-93fa-13b46bf0654a','2026-12-21 18:52:03.158155','jürgen','Sale','1','Sale','1','ADD','{\"name\":{\"old\":null,\"new\":\"Café 📚\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`) VALUES (2,'aa7cfe00-9326-40e1-93fa-13b46bf0654a','2026-12-21 18:52:03.158155','jürgen','Sale','1','Item','1','ADD','{\"name\":{\"old\":null,\"new\":\"Tea\"},\"quantity\":{\"old\":null,\"new\":\"1\"},\"sale\":{\"old\":null,\"new\":\"1\"}}',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`) VALUES (4,'440e5494-094d-48f2-a200-ee4f656e70a9','2026-12-21 18:52:05.093543','jürgen','Item','1','Item','1','CHANGE','{\"quantity\":{\"old\":\"1\",\"new\":\"2\"}}',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`) VALUES (5,'aed75c27-2ee2-42f2-a577-4723527cde6f','2026-12-21 18:52:05.395970','jürgen','Sale','2','Sale','2','ADD','{\"name\":{\"old\":null,\"new\":\"Mistake\"},\"till\":{\"old\":null,\"new\":\"north\"},\"receipt\":{\"old\":null,\"new\":\"2\"}}',NULL,NULL,NULL);
INSERT INTO `inlay_history` (`id`, `save_id`, `saved_at`, `username`, `root_entity`, `root_key`, `entity`, `row_key`, `operation`, `changes`, `display_name`, `action_label`, `reverts`) VALUES (6,'9b252156-cf1f-4676-96ed-4094c7169500','2026-12-21 18:52:07.261110','jürgen','Sale','2','Sale','2','DELETE','{\"name\":{\"old\":\"Mistake\",\"new\":null},\"till\":{\"old\":\"north\",\"new\":null},\"receipt\":{\"old\":\"2\",\"new\":null}}',NULL,NULL,'aed75c27-2ee2-42f2-a577-4723527cde6f');
CREATE TABLE `inlay_history_parent` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `save_id` char(36) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  `entity` varchar(190) NOT NULL,
  `row_key` text CHARACTER SET ascii COLLATE ascii_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `inlay_history_parent_row` (`entity`,`row_key`(190))
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_history_parent` (`id`, `save_id`, `entity`, `row_key`) VALUES (1,'440e5494-094d-48f2-a200-ee4f656e70a9','Sale','1');
CREATE TABLE `inlay_preference` (
  `username` varchar(255) NOT NULL,
  `name` varchar(400) NOT NULL,
  `content` text NOT NULL,
  PRIMARY KEY (`username`,`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_preference` (`username`, `name`, `content`) VALUES ('jürgen','view/sale/Nördlich','?till=north&sort=-receipt\nname');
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
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (1,'0','<< Flyway Baseline >>','BASELINE','<< Flyway Baseline >>',NULL,'root','2026-12-21 18:51:50',0,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (2,'1','accounts and history','SQL','V1__accounts_and_history.sql',-1892714224,'root','2026-12-21 18:51:50',43,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (3,'2','counters','SQL','V2__counters.sql',-1217450990,'root','2026-12-21 18:51:50',11,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (4,'3','preferences','SQL','V3__preferences.sql',1170063274,'root','2026-12-21 18:51:50',7,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (5,'4','reading the history','SQL','V4__reading_the_history.sql',1993555744,'root','2026-12-21 18:51:50',17,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (6,'5','tokens','SQL','V5__tokens.sql',-66631754,'root','2026-12-21 18:51:50',10,1);
INSERT INTO `inlay_schema_history` (`installed_rank`, `version`, `description`, `type`, `script`, `checksum`, `installed_by`, `installed_on`, `execution_time`, `success`) VALUES (7,'6','account changes','SQL','V6__account_changes.sql',-1948468908,'root','2026-12-21 18:51:50',37,1);
CREATE TABLE `inlay_secret` (
  `name` varchar(64) NOT NULL,
  `secret` char(64) CHARACTER SET ascii COLLATE ascii_general_ci NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_secret` (`name`, `secret`) VALUES ('seal','fbe8a3fe5e915c7fbe3b211d89a0e3c60b07bf94afb5f04ae81377323497d6c8');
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
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_token_hash` (`token_hash`),
  KEY `inlay_token_user` (`user_id`),
  KEY `inlay_token_username` (`username`(190)),
  CONSTRAINT `inlay_token_user` FOREIGN KEY (`user_id`) REFERENCES `inlay_user` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_token` (`id`, `username`, `user_id`, `name`, `token_hash`, `roles`, `created_at`, `expires_at`, `last_used_at`) VALUES (1,'jürgen',2,'Till','18ea6fb965613126a6f6eeb60dc893f96cc0d648590a040457788785591f8ff0','CLERK','2026-12-21 18:51:57.000000','2126-11-27 18:51:57.000000','2026-12-21 18:52:00.000000');
CREATE TABLE `inlay_user` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `username` varchar(190) NOT NULL,
  `password_hash` varchar(255) NOT NULL,
  `enabled` tinyint(1) NOT NULL,
  `times_disabled` int(11) NOT NULL DEFAULT 0,
  PRIMARY KEY (`id`),
  UNIQUE KEY `inlay_user_username` (`username`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`) VALUES (1,'admin','{bcrypt}$2a$10$1N5La.QBb/O1VF.TUp7Js.EewQAo.jzuNJLQqCpIuFNwsJNTW9BCu',1,0);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`) VALUES (2,'jürgen','{bcrypt}$2a$10$7yr2uYddmqrnCKHV4K/ct..IxyMMnTUnnk0hHaIewBjhEIWXsk9.G',1,0);
INSERT INTO `inlay_user` (`id`, `username`, `password_hash`, `enabled`, `times_disabled`) VALUES (3,'gone','{bcrypt}$2a$10$Fa50qMv4FEN/Sjwgd0qlp.iPEeL.WzTWsWviAWurWMgiBIWFtyIim',0,1);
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
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (1,'2026-12-21 18:51:54.477866','',1,'admin','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (2,'2026-12-21 18:51:54.512512','',1,'admin','GRANTED','ADMIN');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (3,'2026-12-21 18:51:56.685029','admin',2,'jürgen','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (4,'2026-12-21 18:51:56.694708','admin',2,'jürgen','GRANTED','CLERK');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (5,'2026-12-21 18:51:57.391658','admin',3,'gone','CREATED','');
INSERT INTO `inlay_user_change` (`id`, `changed_at`, `changed_by`, `user_id`, `username`, `kind`, `role_name`) VALUES (6,'2026-12-21 18:51:57.419698','admin',3,'gone','DISABLED','');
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
