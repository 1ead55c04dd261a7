package com.example.chinook;

import java.util.Optional;
import org.springframework.data.repository.Repository;

interface Employees extends Repository<Employee, Integer> {

    Optional<Employee> findByEmail(String email);
}
