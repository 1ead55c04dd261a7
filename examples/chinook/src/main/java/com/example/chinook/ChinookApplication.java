package com.example.chinook;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication(proxyBeanMethods = false)
public class ChinookApplication {

    private ChinookApplication() {}

    public static void main(String[] args) {
        SpringApplication.run(ChinookApplication.class, args);
    }
}
